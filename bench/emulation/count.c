// A qemu plugin. Each time an arm64 guest calls getppid, it appends to $INSTRUCTION_COUNTS a line with the number of
// instructions that the calling thread has run since its last call.
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// Debian has no header for the plugin interface, so the few parts that are used are declared here.
struct block;
typedef void on_translate(uint64_t id, struct block *);
typedef void on_run(unsigned cpu, void *data);
typedef void on_call(uint64_t id, unsigned cpu, int64_t number, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t,
                     uint64_t, uint64_t);
size_t qemu_plugin_tb_n_insns(const struct block *);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, on_translate *);
void qemu_plugin_register_vcpu_tb_exec_cb(struct block *, on_run *, int flags, void *data);
void qemu_plugin_register_vcpu_syscall_cb(uint64_t id, on_call *);

enum { getppid_on_arm64 = 173, most_threads = 256 };

int qemu_plugin_version = 1;

static uint64_t counts[most_threads];
static int output;

static void run(unsigned cpu, void *instructions) { counts[cpu % most_threads] += (uintptr_t)instructions; }

static void translate(uint64_t id, struct block *block) {
    qemu_plugin_register_vcpu_tb_exec_cb(block, run, 0, (void *)qemu_plugin_tb_n_insns(block));
}

static void call(uint64_t id, unsigned cpu, int64_t number, uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e,
                 uint64_t f, uint64_t g, uint64_t h) {
    if (number != getppid_on_arm64)
        return;
    dprintf(output, "%llu\n", (unsigned long long)counts[cpu % most_threads]);
    counts[cpu % most_threads] = 0;
}

int qemu_plugin_install(uint64_t id, const void *info, int count, char **arguments) {
    const char *path = getenv("INSTRUCTION_COUNTS");
    if (!path || (output = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0644)) < 0)
        return -1;
    qemu_plugin_register_vcpu_tb_trans_cb(id, translate);
    qemu_plugin_register_vcpu_syscall_cb(id, call);
    return 0;
}
