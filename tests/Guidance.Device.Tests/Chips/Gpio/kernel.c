/* Stands in for the kernel's GPIO character device, written against the kernel's own header.
   A chip is an ordinary file that holds its label. Any other ioctl goes to the real kernel. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { LINES = 54 };

static struct line { int fd, level, grounded; __u64 flags; char consumer[GPIO_MAX_NAME_SIZE]; } lines[LINES];
static int has_version_2;

void reset(int version_2) { memset(lines, 0, sizeof lines); has_version_2 = version_2; }
void ground(int pin, int grounded) { lines[pin].grounded = grounded; }
void hold_for_1_wire(int pin) { strcpy(lines[pin].consumer, "onewire"); }
int level(int pin) { return lines[pin].level; }
int is_open(int pin) { return lines[pin].fd && fcntl(lines[pin].fd, F_GETFD) >= 0; }

static int fail(int error) { errno = error; return -1; }

static int all_zero(const void *bytes, size_t length)
{
    static const char zeros[32];
    return !memcmp(bytes, zeros, length);
}

static int claim(int chip, struct gpio_v2_line_request *request)
{
    /* A number of its own, so that no other file of the test's process takes it once it is closed. */
    static int next_fd = 700;
    if (request->num_lines != 1 || request->offsets[0] >= LINES || request->config.num_attrs
        || !all_zero(request->padding, sizeof request->padding)
        || !all_zero(request->config.padding, sizeof request->config.padding))
        return fail(EINVAL);
    struct line *line = &lines[request->offsets[0]];
    if (line->fd ? is_open(request->offsets[0]) : *line->consumer)
        return fail(EBUSY);
    line->fd = request->fd = fcntl(chip, F_DUPFD_CLOEXEC, next_fd++);
    line->flags = request->config.flags;
    line->level = 0;
    memcpy(line->consumer, request->consumer, GPIO_MAX_NAME_SIZE);
    return 0;
}

static int describe(struct gpio_v2_line_info *info)
{
    if (info->offset >= LINES || !all_zero(info->padding, sizeof info->padding))
        return fail(EINVAL);
    memcpy(info->consumer, lines[info->offset].consumer, GPIO_MAX_NAME_SIZE);
    info->flags = *info->consumer ? GPIO_V2_LINE_FLAG_USED : 0;
    return 0;
}

static int transfer(int fd, int is_write, struct gpio_v2_line_values *values)
{
    struct line *line = lines;
    while (line < lines + LINES && line->fd != fd)
        line++;
    if (line == lines + LINES || values->mask != 1)
        return fail(EINVAL);
    if (is_write && line->flags != GPIO_V2_LINE_FLAG_OUTPUT)
        return fail(EPERM);
    if (is_write)
        line->level = values->bits & 1;
    else
        values->bits = line->flags == (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP) && !line->grounded;
    return 0;
}

int ioctl(int fd, unsigned long request, void *argument)
{
    switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
        return pread(fd, ((struct gpiochip_info *)argument)->label, GPIO_MAX_NAME_SIZE - 1, 0) > 0 ? 0 : fail(ENOTTY);
    case GPIO_V2_GET_LINEINFO_IOCTL: return has_version_2 ? describe(argument) : fail(EINVAL);
    case GPIO_V2_GET_LINE_IOCTL: return has_version_2 ? claim(fd, argument) : fail(EINVAL);
    case GPIO_V2_LINE_GET_VALUES_IOCTL: return transfer(fd, 0, argument);
    case GPIO_V2_LINE_SET_VALUES_IOCTL: return transfer(fd, 1, argument);
    default: return syscall(SYS_ioctl, fd, request, argument);
    }
}
