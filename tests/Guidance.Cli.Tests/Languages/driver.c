// Shows what the generated header makes of the bytes on standard input. driver.py prints the same; see ProtocolSourceTests.
#include "guidance_protocol.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static gd_encoder encoder;

static void show_bytes(const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        printf("%02x", bytes[i]);
    printf("\n");
}

static void show_encoded(void)
{
    show_bytes(encoder.bytes, encoder.length);
    encoder.length = 0;
}

static void show_integer(const char *name, int64_t value) { printf("%s=%" PRId64 " ", name, value); }

// Its bits, the bits of its value in SI units, and what that value and half of it convert back to.
static void show_converted(const char *name, int64_t bits, double si, int64_t whole, int64_t half)
{
    int64_t si_bits;
    memcpy(&si_bits, &si, sizeof si);
    printf("%s=%" PRId64 ",%" PRId64 ",%" PRId64 ",%" PRId64 " ", name, bits, si == si ? si_bits : -1, whole, half);
}

#define SHOW_SCALAR(name, type, q, bits)                                                                                         \
    show_converted(name, (q).bits, type##_si(q), type##_from_si(type##_si(q)).bits, type##_from_si(type##_si(q) / 2).bits)

#define SHOW_AXIS(name, type, q, axis, place)                                                                                    \
    show_converted(name, (q).bits[place], type##3_si(q).axis, type##3_from_si(type##3_si(q)).bits[place],                        \
                   type##_from_si(type##3_si(q).axis / 2).bits)

// The test writes this one, which reaches each field by its name in the manual.
#include "show_fields.h"

static void echo(const gd_packet *packet)
{
    gd_message message;
    printf("%d %d ", packet->kind, packet->sequence);
    if (gd_decode(packet, &message)) {
        show_fields(&message);
        gd_encode(&encoder, &message);
    }
    show_encoded();
}

static void show_moon(const gd_packet *packet)
{
    gd_sky_segment segment;
    gd_vector r, v;
    for (int third = 0; third <= 3 && gd_decode_sky_segment(packet, &segment); third++) {
        double time_s = (segment.index + third / 3.0) * GD_SKY_SEGMENT_S;
        gd_moon_at(&segment, time_s, &r, &v);
        printf("%f %f %f %f %f %f %f\n", time_s, r.x, r.y, r.z, v.x, v.y, v.z);
    }
}

// What decoding never gives an encoder: values behind an absence, and a name that is too long.
static void show_careless(void)
{
    gd_encode_launch_load(&encoder, &(gd_launch_load){.stage_mass = {1}, .stage_has_change = true, .stage_change_engines = 2});
    show_encoded();
    gd_assertion_report assertion = {.line = 0};
    memset(assertion.file, 'a', sizeof assertion.file);
    gd_encode_assertion_report(&encoder, &assertion);
    show_encoded();
}

static void overfill(void)
{
    int frames = 0;
    while (gd_encode_status_report(&encoder, &(gd_status_report){.accepted = 0}))
        frames++;
    printf("%d %d\n", frames, encoder.sent[GD_MESSAGE_KIND_STATUS_REPORT]);
    show_encoded();
}

// Flight code that accepts everything. Its status says how many messages it has been given since the hello.
static gd_verdict count_messages(void *context, const gd_message *message, gd_encoder *reply)
{
    int32_t *given = context;
    *given = message->kind == GD_MESSAGE_KIND_HELLO ? 0 : *given + 1;
    if (message->kind == GD_MESSAGE_KIND_CYCLE_FRAME)
        gd_encode_status_report(reply, &(gd_status_report){.time = message->as.cycle_frame.time, .evaluations = *given});
    return GD_VERDICT_ACCEPTED;
}

static void answer(void)
{
    static gd_link link;
    int32_t given = 0;
    for (int byte; (byte = getchar()) != EOF;) {
        const uint8_t *reply;
        size_t length = gd_link_take(&link, (uint8_t)byte, count_messages, &given, &reply);
        if (length > 0)
            show_bytes(reply, length);
    }
}

static uint32_t each_packet(void (*show)(const gd_packet *))
{
    static gd_decoder decoder;
    gd_packet packet;
    for (int byte; (byte = getchar()) != EOF;)
        if (gd_decoder_take(&decoder, (uint8_t)byte, &packet))
            show(&packet);
    return decoder.damaged_frames;
}

int main(int argc, char **argv)
{
    const char *mode = argv[argc - 1];
    if (strcmp(mode, "echo") == 0)
        printf("damaged %" PRIu32 "\n", each_packet(echo));
    else if (strcmp(mode, "moon") == 0)
        each_packet(show_moon);
    else if (strcmp(mode, "careless") == 0)
        show_careless();
    else if (strcmp(mode, "overfill") == 0)
        overfill();
    else
        answer();
    return 0;
}
