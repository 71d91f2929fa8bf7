// The Guidance serial protocol, as written by `guidance dictionary`. Do not edit: write it again.
//
// Freestanding C99, or C++. It allocates nothing, calls no library, and is safe on any input bytes. Only the conversions to and
// from SI units use floating point. The manual's pages "Serial protocol" and "Messages" give the meaning of each field.
//
//   To be a flight computer   gd_link_take
//   To send                   gd_encode_NAME or gd_encode, and then the bytes of the gd_encoder
//   To receive                gd_decoder_take, and then gd_decode_NAME or gd_decode
//   To convert a field        gd_TYPE_si and gd_TYPE_from_si. The comment beside the field gives its SI unit
//
// A link, an encoder and a decoder must start as all zeros.
#ifndef GUIDANCE_PROTOCOL_H
#define GUIDANCE_PROTOCOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// generated: constants

// What an encoder can hold, and so the longest reply to a frame. To change it, define it before including this file.
#ifndef GD_ENCODER_BYTES
#define GD_ENCODER_BYTES 4096
#endif

// ---- Codes

// generated: codes

// ---- Times and quantities. Each keeps the wire's integers, so what is decoded is encoded again without loss.

#define GD_OUT_OF_RANGE INT64_MIN // NaN in SI units
#define GD_BITS_PER_UNIT 0x1000000000000

typedef struct {
    int64_t microseconds;
} gd_time;

// Along the ICRF axes, unless the field's name says otherwise.
typedef struct {
    double x, y, z;
} gd_vector;

// To the nearest integer, and a tie to the even one.
static inline int64_t gd_round(double value)
{
    if (!(value > (double)INT64_MIN && value < -(double)INT64_MIN))
        return GD_OUT_OF_RANGE;
    int64_t whole = (int64_t)value, away = value < 0 ? -1 : 1;
    double rest = (value - (double)whole) * (double)away;
    return rest > 0.5 || (rest >= 0.5 && whole % 2 != 0) ? whole + away : whole;
}

static inline double gd_si(int64_t bits, double si_per_unit)
{
    const union {
        uint64_t bits;
        double value;
    } not_a_number = {0x7FF8000000000000};
    return bits == GD_OUT_OF_RANGE ? not_a_number.value : (double)bits / GD_BITS_PER_UNIT * si_per_unit;
}

static inline int64_t gd_bits(double si, double si_per_unit) { return gd_round(si / si_per_unit * GD_BITS_PER_UNIT); }

static inline gd_vector gd_vector_si(const int64_t bits[3], double si_per_unit)
{
    gd_vector si = {gd_si(bits[0], si_per_unit), gd_si(bits[1], si_per_unit), gd_si(bits[2], si_per_unit)};
    return si;
}

static inline void gd_vector_bits(int64_t bits[3], const gd_vector *si, double si_per_unit)
{
    bits[0] = gd_bits(si->x, si_per_unit);
    bits[1] = gd_bits(si->y, si_per_unit);
    bits[2] = gd_bits(si->z, si_per_unit);
}

static inline double gd_time_si(gd_time time) { return (double)time.microseconds / 1e6; }

static inline gd_time gd_time_from_si(double seconds)
{
    gd_time time = {gd_round(seconds * 1e6)};
    return time;
}

// generated: quantities

// ---- Frames: a CCSDS space packet with a CRC-32, in COBS, between two zeros

#define GD_TELECOMMAND 0x1000U
#define GD_APID_MASK 0x07FFU
#define GD_UNSEGMENTED 0xC000U
#define GD_SEQUENCE_MASK 0x3FFFU
#define GD_FULL_BLOCK 0xFFU

// A packet that has passed its checks. It is valid until its decoder takes another byte.
typedef struct {
    gd_message_kind kind;
    uint16_t sequence;
    const uint8_t *payload;
    size_t payload_length;
} gd_packet;

// Gathers frames in `bytes`. Send them, and set `length` to zero.
typedef struct {
    uint8_t bytes[GD_ENCODER_BYTES];
    size_t length;
    uint16_t sent[UINT8_MAX + 1]; // Packets of each kind
} gd_encoder;

typedef struct {
    uint8_t bytes[GD_MAX_FRAME_BYTES];
    size_t length; // A frame that fills the buffer is too long to be sound, so the rest of it is not kept
    uint32_t damaged_frames;
} gd_decoder;

static inline uint32_t gd_crc32(const uint8_t *bytes, size_t length)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < length; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xEDB88320U : 0);
    }
    return ~crc;
}

static inline void gd_store_big_endian(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = size; i > 0; i--, value >>= 8)
        bytes[i - 1] = (uint8_t)value;
}

static inline uint64_t gd_load_big_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = (value << 8) | bytes[i];
    return value;
}

static inline uint64_t gd_identification(gd_message_kind kind)
{
    return kind < GD_MESSAGE_KIND_ACKNOWLEDGEMENT ? kind | GD_TELECOMMAND : kind;
}

// False, with nothing added, if the frame might not fit.
static inline bool gd_append_frame(gd_encoder *encoder, const uint8_t *packet, size_t length)
{
    if (encoder->length + length + length / (GD_FULL_BLOCK - 1) + 3 > GD_ENCODER_BYTES)
        return false;
    uint8_t *bytes = encoder->bytes;
    size_t block = encoder->length + 1, end = block + 1;
    bytes[encoder->length] = 0;
    for (size_t i = 0; i < length; i++) {
        if (packet[i] != 0)
            bytes[end++] = packet[i];
        if (packet[i] == 0 || end - block == GD_FULL_BLOCK) {
            bytes[block] = (uint8_t)(end - block);
            block = end++;
        }
    }
    bytes[block] = (uint8_t)(end - block);
    bytes[end] = 0;
    encoder->length = end + 1;
    return true;
}

// Undoes COBS in place. Returns the packet's length, or zero if a block overruns.
static inline size_t gd_unstuff(uint8_t *bytes, size_t length)
{
    size_t written = 0;
    for (size_t at = 0; at < length;) {
        size_t count = bytes[at], end = at + count;
        if (end > length)
            return 0;
        for (at++; at < end; at++)
            bytes[written++] = bytes[at];
        if (count != GD_FULL_BLOCK && end < length)
            bytes[written++] = 0;
    }
    return written;
}

static inline bool gd_open_packet(const uint8_t *bytes, size_t length, gd_packet *packet)
{
    if (length < GD_HEADER_BYTES + GD_CRC_BYTES || length > GD_MAX_PACKET_BYTES)
        return false;
    uint64_t identification = gd_load_big_endian(bytes, 2), control = gd_load_big_endian(bytes + 2, 2);
    bool is_foreign = (identification & GD_APID_MASK) >= GD_MESSAGE_KIND_FOREIGN;
    packet->kind = is_foreign ? (gd_message_kind)GD_MESSAGE_KIND_FOREIGN : bytes[1];
    packet->sequence = (uint16_t)(control & GD_SEQUENCE_MASK);
    packet->payload = bytes + GD_HEADER_BYTES;
    packet->payload_length = length - GD_HEADER_BYTES - GD_CRC_BYTES;
    return (is_foreign ? identification >> 13 == 0 : identification == gd_identification(packet->kind)) &&
           (control & GD_UNSEGMENTED) == GD_UNSEGMENTED && gd_load_big_endian(bytes + 4, 2) == length - GD_HEADER_BYTES - 1 &&
           gd_load_big_endian(bytes + length - GD_CRC_BYTES, GD_CRC_BYTES) == gd_crc32(bytes, length - GD_CRC_BYTES);
}

// Takes one byte from the line. True if it ended a sound packet. A damaged frame is counted, and costs only itself.
static inline bool gd_decoder_take(gd_decoder *decoder, uint8_t byte, gd_packet *packet)
{
    if (byte != 0) {
        if (decoder->length < GD_MAX_FRAME_BYTES)
            decoder->bytes[decoder->length++] = byte;
        return false;
    }
    size_t length = decoder->length;
    decoder->length = 0;
    if (gd_open_packet(decoder->bytes, gd_unstuff(decoder->bytes, length), packet))
        return true;
    if (length > 0)
        decoder->damaged_frames++;
    return false;
}

// ---- Fields, for the messages below. An optional value that is absent is written and read as zeros.

typedef struct {
    uint8_t bytes[GD_MAX_PACKET_BYTES];
    size_t at, absent_until;
} gd_writer;

typedef struct {
    const uint8_t *bytes;
    size_t at, absent_until;
    bool is_sound;
} gd_reader;

static inline void gd_begin_writing(gd_writer *out)
{
    out->at = GD_HEADER_BYTES;
    out->absent_until = 0;
}

static inline bool gd_end_writing(gd_writer *out, gd_message_kind kind, gd_encoder *encoder)
{
    gd_store_big_endian(out->bytes, 2, gd_identification(kind));
    gd_store_big_endian(out->bytes + 2, 2, GD_UNSEGMENTED | (encoder->sent[kind] & GD_SEQUENCE_MASK));
    gd_store_big_endian(out->bytes + 4, 2, out->at + GD_CRC_BYTES - GD_HEADER_BYTES - 1);
    gd_store_big_endian(out->bytes + out->at, GD_CRC_BYTES, gd_crc32(out->bytes, out->at));
    if (!gd_append_frame(encoder, out->bytes, out->at + GD_CRC_BYTES))
        return false;
    encoder->sent[kind]++;
    return true;
}

static inline void gd_put(gd_writer *out, size_t size, uint64_t value)
{
    gd_store_big_endian(out->bytes + out->at, size, out->at < out->absent_until ? 0 : value);
    out->at += size;
}

static inline void gd_put_u8(gd_writer *out, const uint8_t *value) { gd_put(out, 1, *value); }
static inline void gd_put_u16(gd_writer *out, const uint16_t *value) { gd_put(out, 2, *value); }
static inline void gd_put_i32(gd_writer *out, const int32_t *value) { gd_put(out, 4, (uint32_t)*value); }
static inline void gd_put_i64(gd_writer *out, const int64_t *value) { gd_put(out, 8, (uint64_t)*value); }
static inline void gd_put_flag(gd_writer *out, const bool *value) { gd_put(out, 1, *value); }

static inline void gd_put_presence(gd_writer *out, const bool *is_present, size_t optional_bytes)
{
    gd_put_flag(out, is_present);
    if (!*is_present && out->absent_until < out->at + optional_bytes)
        out->absent_until = out->at + optional_bytes;
}

static inline void gd_put_vector(gd_writer *out, const int64_t bits[3])
{
    for (int axis = 0; axis < 3; axis++)
        gd_put_i64(out, &bits[axis]);
}

static inline void gd_put_text(gd_writer *out, const char *text)
{
    for (int i = 0; i < GD_TEXT_BYTES; i++)
        gd_put(out, 1, *text == 0 ? 0 : (uint8_t)*text++);
}

// Every kind has one length, so after this check no field can run off the end.
static inline bool gd_begin_reading(gd_reader *in, const gd_packet *packet, gd_message_kind kind, size_t length)
{
    in->bytes = packet->payload;
    in->at = in->absent_until = 0;
    in->is_sound = packet->kind == kind && packet->payload_length == length;
    return in->is_sound;
}

static inline uint64_t gd_get(gd_reader *in, size_t size)
{
    uint64_t value = in->at < in->absent_until ? 0 : gd_load_big_endian(in->bytes + in->at, size);
    in->at += size;
    return value;
}

static inline void gd_get_u8(gd_reader *in, uint8_t *value) { *value = (uint8_t)gd_get(in, 1); }
static inline void gd_get_u16(gd_reader *in, uint16_t *value) { *value = (uint16_t)gd_get(in, 2); }
static inline void gd_get_i32(gd_reader *in, int32_t *value) { *value = (int32_t)gd_get(in, 4); }
static inline void gd_get_i64(gd_reader *in, int64_t *value) { *value = (int64_t)gd_get(in, 8); }

static inline void gd_get_flag(gd_reader *in, bool *value)
{
    in->is_sound = in->is_sound && in->bytes[in->at] <= 1;
    *value = gd_get(in, 1) == 1;
}

static inline void gd_get_presence(gd_reader *in, bool *is_present, size_t optional_bytes)
{
    gd_get_flag(in, is_present);
    if (!*is_present && in->absent_until < in->at + optional_bytes)
        in->absent_until = in->at + optional_bytes;
}

static inline void gd_get_vector(gd_reader *in, int64_t bits[3])
{
    for (int axis = 0; axis < 3; axis++)
        gd_get_i64(in, &bits[axis]);
}

static inline void gd_get_text(gd_reader *in, char *text)
{
    for (int i = 0; i < GD_TEXT_BYTES; i++)
        text[i] = (char)gd_get(in, 1);
    text[GD_TEXT_BYTES] = 0;
}

// ---- Messages. Encoding fails only if the encoder is full. Decoding fails if the packet is of another kind, or malformed.

// generated: messages

// Any message. `kind` says which member of `as` it is.
typedef struct {
    gd_message_kind kind;
    union {
        // generated: union
    } as;
} gd_message;

static inline bool gd_encode(gd_encoder *encoder, const gd_message *message)
{
    switch (message->kind) {
    // generated: encode
    default:
        return false;
    }
}

static inline bool gd_decode(const gd_packet *packet, gd_message *message)
{
    message->kind = packet->kind;
    switch (packet->kind) {
    // generated: decode
    default:
        return false;
    }
}

// The index that the acknowledgement of a message must have.
static inline uint16_t gd_index_of(const gd_message *message)
{
    switch (message->kind) {
    case GD_MESSAGE_KIND_HELLO:
        return GD_PROTOCOL_VERSION;
    // generated: index
    default:
        return 0;
    }
}

// The Moon from the Earth's centre, at a mission time that the segment covers.
static inline void gd_moon_at(const gd_sky_segment *segment, double time_s, gd_vector *position_m, gd_vector *velocity_m_s)
{
    const double x = 2 * (time_s / GD_SKY_SEGMENT_S - segment->index) - 1, x_per_s = 2.0 / GD_SKY_SEGMENT_S;
    double term = 1, last_term = x, slope = 0, last_slope = 1; // Chebyshev's T(k) and T(k - 1), where T(-1) is T(1)
    position_m->x = position_m->y = position_m->z = velocity_m_s->x = velocity_m_s->y = velocity_m_s->z = 0;
    for (size_t k = 0; k < sizeof segment->moon / sizeof segment->moon[0]; k++) {
        const gd_vector coefficient_m = gd_length3_si(segment->moon[k]);
        position_m->x += term * coefficient_m.x;
        position_m->y += term * coefficient_m.y;
        position_m->z += term * coefficient_m.z;
        velocity_m_s->x += slope * x_per_s * coefficient_m.x;
        velocity_m_s->y += slope * x_per_s * coefficient_m.y;
        velocity_m_s->z += slope * x_per_s * coefficient_m.z;
        const double next_term = 2 * x * term - last_term, next_slope = 2 * term + 2 * x * slope - last_slope;
        last_term = term;
        term = next_term;
        last_slope = slope;
        slope = next_slope;
    }
}

// ---- The computer's end of the line: acknowledgements, the order of the load, and frames that are repeated, late or damaged

// Flight code. It is given each message that is sound and in its turn: a hello, on which it must forget any earlier flight;
// the parts of the load, each with an index below its count; and then measurements, commands, and frames whose time the sky
// covers. The link acknowledges with the verdict returned. But a frame that is accepted is answered by a plan report and a
// status, which the flight code encodes into `reply`.
typedef gd_verdict gd_handler(void *context, const gd_message *message, gd_encoder *reply);

typedef enum { GD_AWAITING_HELLO, GD_AWAITING_LOAD, GD_LOADING, GD_FLYING } gd_link_stage;

#define GD_COUNTED_KINDS 4 // Sky segments, vehicles, stations and steps

typedef struct {
    gd_decoder decoder;
    gd_encoder reply;
    gd_link_stage stage;
    uint16_t counts[GD_COUNTED_KINDS];
    bool is_loaded[GD_COUNTED_KINDS][GD_MAX_SKY_SEGMENTS];
    uint32_t damage_reported;
    gd_message_kind question_kind; // Of the load part or command that `reply` answers, or else zero
    uint32_t question_crc;
    gd_time cycle_time; // Of the last frame flown, whose reply is kept
    uint8_t cycle_reply[GD_ENCODER_BYTES];
    size_t cycle_reply_length;
} gd_link;

static inline bool gd_is_answered(gd_message_kind kind)
{
    return kind < GD_MESSAGE_KIND_STATE_FIX && kind != GD_MESSAGE_KIND_BOARD_INPUT;
}

static inline bool gd_is_command(gd_message_kind kind) { return kind >= GD_FIRST_COMMAND && kind <= GD_LAST_COMMAND; }

// The place of a kind in `counts`, or -1.
static inline int gd_counted_place(gd_message_kind kind)
{
    static const gd_message_kind counted[GD_COUNTED_KINDS] = {GD_MESSAGE_KIND_SKY_SEGMENT, GD_MESSAGE_KIND_VEHICLE_LOAD,
                                                              GD_MESSAGE_KIND_STATION_LOAD, GD_MESSAGE_KIND_PLAN_STEP};
    int place = GD_COUNTED_KINDS - 1;
    while (place >= 0 && counted[place] != kind)
        place--;
    return place;
}

static inline bool gd_link_is_loaded(const gd_link *link)
{
    for (int place = 0; place < GD_COUNTED_KINDS; place++)
        for (uint16_t index = 0; index < link->counts[place]; index++)
            if (!link->is_loaded[place][index])
                return false;
    return link->stage >= GD_LOADING;
}

static inline void gd_link_raise(gd_link *link, gd_time time, gd_event_code alarm, uint32_t detail)
{
    const gd_event_report event = {time, alarm, (int32_t)detail};
    gd_encode_event_report(&link->reply, &event);
}

static inline void gd_link_forget(gd_link *link)
{
    link->stage = GD_AWAITING_HELLO;
    link->decoder.damaged_frames = link->damage_reported = 0;
    link->cycle_time.microseconds = 0;
    link->cycle_reply_length = 0;
    for (size_t kind = 0; kind <= UINT8_MAX; kind++)
        link->reply.sent[kind] = 0;
}

// The verdict on a question, as far as the protocol alone decides it.
static inline gd_verdict gd_link_admit(const gd_link *link, const gd_message *message)
{
    if (message->kind == GD_MESSAGE_KIND_HELLO)
        return message->as.hello.protocol_version == GD_PROTOCOL_VERSION ? GD_VERDICT_ACCEPTED : GD_VERDICT_WRONG_VERSION;
    if (message->kind == GD_MESSAGE_KIND_CYCLE_FRAME || gd_is_command(message->kind)) {
        if (!gd_link_is_loaded(link))
            return GD_VERDICT_OUT_OF_ORDER;
        if (gd_is_command(message->kind))
            return GD_VERDICT_ACCEPTED;
        const gd_time time = message->as.cycle_frame.time;
        const int64_t sky_segments = link->counts[gd_counted_place(GD_MESSAGE_KIND_SKY_SEGMENT)];
        if (time.microseconds < 0 || time.microseconds >= sky_segments * GD_SKY_SEGMENT_S * 1000000)
            return GD_VERDICT_OUT_OF_RANGE;
        return time.microseconds < link->cycle_time.microseconds ? GD_VERDICT_STALE : GD_VERDICT_ACCEPTED;
    }
    if (link->stage != GD_LOADING && !(link->stage == GD_AWAITING_LOAD && message->kind == GD_MESSAGE_KIND_FLIGHT_LOAD))
        return GD_VERDICT_OUT_OF_ORDER;
    if (message->kind == GD_MESSAGE_KIND_FLIGHT_LOAD) {
        const gd_flight_load *load = &message->as.flight_load;
        const bool fits = load->sky_segments >= 1 && load->sky_segments <= GD_MAX_SKY_SEGMENTS && load->vehicles >= 1 &&
                          load->vehicles <= GD_MAX_VEHICLES && load->stations <= GD_MAX_STATIONS && load->steps <= GD_MAX_STEPS;
        return fits ? GD_VERDICT_ACCEPTED : GD_VERDICT_OUT_OF_RANGE;
    }
    const int place = gd_counted_place(message->kind);
    return place < 0 || gd_index_of(message) < link->counts[place] ? GD_VERDICT_ACCEPTED : GD_VERDICT_OUT_OF_RANGE;
}

static inline void gd_link_begin_load(gd_link *link, const gd_flight_load *load)
{
    link->stage = GD_LOADING;
    link->counts[gd_counted_place(GD_MESSAGE_KIND_SKY_SEGMENT)] = load->sky_segments;
    link->counts[gd_counted_place(GD_MESSAGE_KIND_VEHICLE_LOAD)] = load->vehicles;
    link->counts[gd_counted_place(GD_MESSAGE_KIND_STATION_LOAD)] = load->stations;
    link->counts[gd_counted_place(GD_MESSAGE_KIND_PLAN_STEP)] = load->steps;
    for (int place = 0; place < GD_COUNTED_KINDS; place++)
        for (int index = 0; index < GD_MAX_SKY_SEGMENTS; index++)
            link->is_loaded[place][index] = false;
}

// Notes a question that the flight code has accepted.
static inline void gd_link_advance(gd_link *link, const gd_message *message)
{
    const int place = gd_counted_place(message->kind);
    if (place >= 0) {
        link->is_loaded[place][gd_index_of(message)] = true;
    } else if (message->kind == GD_MESSAGE_KIND_HELLO) {
        link->stage = GD_AWAITING_LOAD;
    } else if (message->kind == GD_MESSAGE_KIND_FLIGHT_LOAD) {
        gd_link_begin_load(link, &message->as.flight_load);
    } else if (gd_is_command(message->kind)) {
        link->stage = GD_FLYING;
    } else if (message->kind == GD_MESSAGE_KIND_CYCLE_FRAME) {
        link->stage = GD_FLYING;
        link->cycle_time = message->as.cycle_frame.time;
        link->cycle_reply_length = link->reply.length;
        for (size_t i = 0; i < link->reply.length; i++)
            link->cycle_reply[i] = link->reply.bytes[i];
    }
}

static inline gd_verdict gd_link_ask(gd_link *link, const gd_message *message, gd_handler *handle, void *context)
{
    if (message->kind == GD_MESSAGE_KIND_HELLO)
        gd_link_forget(link);
    gd_verdict verdict = gd_link_admit(link, message);
    if (verdict == GD_VERDICT_STALE)
        gd_link_raise(link, link->cycle_time, GD_EVENT_CODE_FRAME_STALE, 0);
    if (verdict != GD_VERDICT_ACCEPTED)
        return verdict;

    if (message->kind == GD_MESSAGE_KIND_CYCLE_FRAME && link->damage_reported != link->decoder.damaged_frames) {
        link->damage_reported = link->decoder.damaged_frames;
        gd_link_raise(link, message->as.cycle_frame.time, GD_EVENT_CODE_FRAME_DAMAGED, link->damage_reported);
    }
    verdict = handle(context, message, &link->reply);
    if (verdict == GD_VERDICT_ACCEPTED)
        gd_link_advance(link, message);
    return verdict;
}

// Leaves the answer in `link->reply`. A load part or command that comes twice running was sent again for want of that answer.
static inline void gd_link_answer(gd_link *link, const gd_packet *packet, const gd_message *message, gd_handler *handle,
                                  void *context)
{
    const uint32_t crc = gd_crc32(packet->payload, packet->payload_length);
    if (link->question_kind != 0 && packet->kind == link->question_kind && crc == link->question_crc)
        return;
    const bool is_frame = packet->kind == GD_MESSAGE_KIND_CYCLE_FRAME;
    link->question_kind = is_frame || packet->kind == GD_MESSAGE_KIND_HELLO ? 0 : packet->kind;
    link->question_crc = crc;
    link->reply.length = 0;

    gd_acknowledgement answer = {packet->kind, 0, GD_VERDICT_MALFORMED};
    if (message != NULL) {
        answer.index = gd_index_of(message);
        answer.verdict = gd_link_ask(link, message, handle, context);
    }
    if (!is_frame || answer.verdict != GD_VERDICT_ACCEPTED)
        gd_encode_acknowledgement(&link->reply, &answer);
}

// Takes one byte from the line, and calls `handle` if it ends a message. Returns how many bytes to send from `*reply`.
static inline size_t gd_link_take(gd_link *link, uint8_t byte, gd_handler *handle, void *context, const uint8_t **reply)
{
    gd_packet packet;
    gd_message message;
    *reply = link->reply.bytes;
    if (!gd_decoder_take(&link->decoder, byte, &packet) || packet.kind >= GD_MESSAGE_KIND_ACKNOWLEDGEMENT)
        return 0;

    const bool is_sound = gd_decode(&packet, &message);
    if (!gd_is_answered(packet.kind)) {
        if (is_sound && gd_link_is_loaded(link))
            handle(context, &message, &link->reply);
        return 0;
    }
    if (is_sound && packet.kind == GD_MESSAGE_KIND_CYCLE_FRAME && link->cycle_reply_length > 0 &&
        message.as.cycle_frame.time.microseconds == link->cycle_time.microseconds) {
        *reply = link->cycle_reply;
        return link->cycle_reply_length;
    }
    gd_link_answer(link, &packet, is_sound ? &message : NULL, handle, context);
    return link->reply.length;
}

#endif
