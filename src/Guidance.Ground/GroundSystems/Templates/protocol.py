"""The Guidance serial protocol, as written by `guidance dictionary`. Do not edit: write it again.

It needs Python 3.10, and only the standard library. The manual's pages "Serial protocol" and "Messages" give the meaning of each
field.

    To be a flight computer   Link.take
    To send                   Encoder.encode
    To receive                Decoder.take, and then Packet.decode
    To convert a field        value.si and Type.from_si. The comment beside the field gives its SI unit
"""

# Each default is immutable, and typing.Self needs Python 3.11.
# ruff: noqa: RUF009, PYI019

import math
import struct
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum, IntFlag
from typing import Any, ClassVar, Generic, TypeVar

# generated: constants

# ---- Codes


class Code(IntEnum):
    """The protocol grows by new codes, so one that is not listed is kept, under the name UNKNOWN_n."""

    @classmethod
    def _missing_(cls, value: object) -> "Code | None":
        if not isinstance(value, int) or not 0 <= value <= 0xFF:
            return None
        unknown = int.__new__(cls, value)
        unknown._name_, unknown._value_ = f"UNKNOWN_{value}", value
        return unknown


# generated: codes


# ---- Times and quantities. Each keeps the wire's integers, so what is decoded is encoded again without loss.

OUT_OF_RANGE = -(2**63)  # NaN in SI units
_BITS_PER_UNIT = 2.0**48

# Along the ICRF axes, unless the field's name says otherwise.
Vector = tuple[float, float, float]

_T = TypeVar("_T")
_Quantity = TypeVar("_Quantity", bound="Quantity")
_Quantity3 = TypeVar("_Quantity3", bound="Quantity3")


def _round(value: float) -> int:
    return round(value) if abs(value) < 2**63 else OUT_OF_RANGE


def _si(bits: int, si_per_unit: float) -> float:
    return math.nan if bits == OUT_OF_RANGE else bits / _BITS_PER_UNIT * si_per_unit


def _bits(si: float, si_per_unit: float) -> int:
    return _round(si / si_per_unit * _BITS_PER_UNIT)


@dataclass(frozen=True, order=True)
class Time:
    microseconds: int = 0

    @property
    def si(self) -> float:
        return self.microseconds / 1e6

    @staticmethod
    def from_si(seconds: float) -> "Time":
        return Time(_round(seconds * 1e6))


@dataclass(frozen=True)
class Quantity:
    """A multiple of 2^-48 of SI_PER_UNIT."""

    SI_PER_UNIT: ClassVar[float]
    bits: int = 0

    @property
    def si(self) -> float:
        return _si(self.bits, self.SI_PER_UNIT)

    @classmethod
    def from_si(cls: type[_Quantity], si: float) -> _Quantity:
        return cls(_bits(si, cls.SI_PER_UNIT))

    def __repr__(self) -> str:
        return f"{type(self).__name__}.from_si({self.si})"


@dataclass(frozen=True)
class Quantity3:
    """Three of them."""

    SI_PER_UNIT: ClassVar[float]
    bits: tuple[int, int, int] = (0, 0, 0)

    @property
    def si(self) -> Vector:
        x, y, z = (_si(bits, self.SI_PER_UNIT) for bits in self.bits)
        return x, y, z

    @classmethod
    def from_si(cls: type[_Quantity3], si: Iterable[float]) -> _Quantity3:
        x, y, z = (_bits(component, cls.SI_PER_UNIT) for component in si)
        return cls((x, y, z))

    def __repr__(self) -> str:
        return f"{type(self).__name__}.from_si({self.si})"


# generated: quantities


# ---- Fields, for the messages below


@dataclass(frozen=True)
class _Form(Generic[_T]):
    """How a value stands on the wire."""

    size: int
    write: Callable[[_T], bytes]
    read: Callable[[bytes], _T]
    optional_bytes: int = 0  # Of a presence: the length of the optional value that follows


def _wire(form: _Form[_T]) -> _T:
    """Declares a field. Its default is what zeros stand for."""
    return field(default=form.read(bytes(form.size)), metadata={"form": form})


def _integer(layout: str) -> _Form[int]:
    packed = struct.Struct(layout)
    return _Form(packed.size, packed.pack, lambda data: int(packed.unpack(data)[0]))


def _read_flag(data: bytes) -> bool:
    if data[0] > 1:
        raise ValueError(f"it is {data[0]}, and must be 0 or 1")
    return data[0] == 1


def _write_text(text: str) -> bytes:
    """As many whole characters as fit."""
    return text.encode()[:TEXT_BYTES].decode(errors="ignore").encode().ljust(TEXT_BYTES, b"\0")


_U8, _U16, _I32, _I64 = _integer(">B"), _integer(">H"), _integer(">i"), _integer(">q")
_FLAG = _Form[bool](1, _U8.write, _read_flag)
_TEXT = _Form[str](TEXT_BYTES, _write_text, lambda data: data.partition(b"\0")[0].decode(errors="replace"))
_TIME = _Form[Time](8, lambda time: _I64.write(time.microseconds), lambda data: Time(_I64.read(data)))


def _presence(optional_bytes: int) -> _Form[bool]:
    return replace(_FLAG, optional_bytes=optional_bytes)


def _code(codes: Callable[[int], _T]) -> _Form[_T]:
    return _Form(1, struct.Struct(">B").pack, lambda data: codes(data[0]))


def _quantity(dimension: type[_Quantity]) -> _Form[_Quantity]:
    return _Form(8, lambda value: _I64.write(value.bits), lambda data: dimension(_I64.read(data)))


def _vector(dimension: type[_Quantity3]) -> _Form[_Quantity3]:
    return _Form(24, lambda value: struct.pack(">3q", *value.bits), lambda data: dimension(struct.unpack(">3q", data)))


def _array(element: _Form[_T], count: int) -> _Form[tuple[_T, ...]]:
    def write(values: tuple[_T, ...]) -> bytes:
        if len(values) != count:
            raise ValueError(f"it has {len(values)} elements, and must have {count}")
        return b"".join(map(element.write, values))

    def read(data: bytes) -> tuple[_T, ...]:
        return tuple(element.read(data[at : at + element.size]) for at in range(0, len(data), element.size))

    return _Form(count * element.size, write, read)


# ---- Messages. An optional value that is absent is written and read as zeros.


@dataclass(frozen=True)
class Message:
    KIND: ClassVar[MessageKind]
    NUMBERED_BY: ClassVar[str | None] = None  # The field that its acknowledgement repeats

    def to_payload(self) -> bytes:
        """Raises ValueError, which names the field, if a value does not fit."""
        payload, absent_until = b"", 0
        for name, form in self._layout():
            value = getattr(self, name)
            try:
                payload += bytes(form.size) if len(payload) < absent_until else form.write(value)
            except (struct.error, AttributeError, TypeError, ValueError) as error:
                raise ValueError(f"{type(self).__name__}.{name} cannot be {value!r}: {error}") from None
            if form.optional_bytes and not value:
                absent_until = max(absent_until, len(payload) + form.optional_bytes)
        return payload

    @classmethod
    def from_payload(cls, payload: bytes) -> "Message":
        """Raises ValueError if it has the wrong length, or a flag above 1."""
        layout = cls._layout()
        if len(payload) != (length := sum(form.size for _, form in layout)):
            raise ValueError(f"a {cls.__name__} has {length} bytes, not {len(payload)}")
        values, at, absent_until = {}, 0, 0
        for name, form in layout:
            try:
                value = form.read(payload[at : at + form.size])
            except ValueError as error:
                raise ValueError(f"{cls.__name__}.{name}: {error}") from None
            if at >= absent_until:
                values[name] = value
            at += form.size
            if form.optional_bytes and not value:
                absent_until = max(absent_until, at + form.optional_bytes)
        return cls(**values)

    @classmethod
    def _layout(cls) -> list[tuple[str, _Form[Any]]]:
        return [(each.name, each.metadata["form"]) for each in fields(cls)]


# generated: messages


MESSAGE_TYPES = {message_type.KIND: message_type for message_type in Message.__subclasses__()}


def moon_at(segment: SkySegment, time_s: float) -> tuple[Vector, Vector]:
    """The Moon's position (m) and velocity (m/s) from the Earth's centre, at a mission time that the segment covers."""
    x = 2 * (time_s / SKY_SEGMENT_S - segment.index) - 1
    terms, slopes = [1.0, x], [0.0, 1.0]  # Chebyshev's T(k), and its derivative
    while len(terms) < len(segment.moon):
        slopes.append(2 * terms[-1] + 2 * x * slopes[-1] - slopes[-2])
        terms.append(2 * x * terms[-1] - terms[-2])

    def series(weights: Iterable[float]) -> Vector:
        weighted = list(zip(weights, (coefficient.si for coefficient in segment.moon), strict=True))
        x_m, y_m, z_m = (sum(weight * coefficient[axis] for weight, coefficient in weighted) for axis in range(3))
        return x_m, y_m, z_m

    return series(terms), series(slope * 2 / SKY_SEGMENT_S for slope in slopes)


# ---- Frames: a CCSDS space packet with a CRC-32, in COBS, between two zeros

_TELECOMMAND, _APID_MASK, _UNSEGMENTED, _SEQUENCE_MASK, _FULL_BLOCK = 0x1000, 0x07FF, 0xC000, 0x3FFF, 0xFF


@dataclass(frozen=True)
class Packet:
    """One that has passed its checks."""

    kind: MessageKind
    sequence: int
    payload: bytes

    def decode(self) -> Message | None:
        """None if its kind is unknown, or its contents do not fit that kind."""
        try:
            return MESSAGE_TYPES[self.kind].from_payload(self.payload) if self.kind in MESSAGE_TYPES else None
        except ValueError:
            return None


def _identification(kind: MessageKind) -> int:
    return kind | _TELECOMMAND if kind < MessageKind.ACKNOWLEDGEMENT else kind


def _crc(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(CRC_BYTES, "big")


def _stuff(packet: bytes) -> bytes:
    stuffed = b""
    for run in packet.split(b"\0"):
        for at in range(0, len(run) + 1, _FULL_BLOCK - 1):
            block = run[at : at + _FULL_BLOCK - 1]
            stuffed += bytes([len(block) + 1]) + block
    return stuffed


def _unstuff(stuffed: bytes) -> bytes:
    """Empty if a block overruns."""
    packet, at = b"", 0
    while at < len(stuffed):
        count = stuffed[at]
        packet += stuffed[at + 1 : at + count]
        at += count
        if count != _FULL_BLOCK and at < len(stuffed):
            packet += b"\0"
    return packet if at == len(stuffed) else b""


def _open_packet(data: bytes) -> Packet | None:
    if not HEADER_BYTES + CRC_BYTES <= len(data) <= MAX_PACKET_BYTES:
        return None
    identification, control, length = struct.unpack_from(">HHH", data)
    kind = MessageKind(min(identification & _APID_MASK, MessageKind.FOREIGN))
    is_sound = (
        (identification >> 13 == 0 if kind == MessageKind.FOREIGN else identification == _identification(kind))
        and control & _UNSEGMENTED == _UNSEGMENTED
        and length == len(data) - HEADER_BYTES - 1
        and data[-CRC_BYTES:] == _crc(data[:-CRC_BYTES])
    )
    return Packet(kind, control & _SEQUENCE_MASK, data[HEADER_BYTES:-CRC_BYTES]) if is_sound else None


class Encoder:
    """Turns messages into the frames of one direction of the line, and numbers them."""

    def __init__(self) -> None:
        self._sent: Counter[MessageKind] = Counter()

    def encode(self, message: Message) -> bytes:
        payload, control = message.to_payload(), _UNSEGMENTED | self._sent[message.KIND] & _SEQUENCE_MASK
        self._sent[message.KIND] += 1
        packet = struct.pack(">HHH", _identification(message.KIND), control, len(payload) + CRC_BYTES - 1) + payload
        return b"\0" + _stuff(packet + _crc(packet)) + b"\0"


class Decoder:
    """Finds sound packets in a stream, however it is cut into pieces. A damaged frame is counted, and costs only itself."""

    def __init__(self) -> None:
        self.damaged_frames = 0
        self._unfinished = b""

    def take(self, data: bytes) -> list[Packet]:
        *frames, unfinished = (self._unfinished + data).split(b"\0")

        # A frame of this length is too long to be sound, so the rest of it is not kept.
        self._unfinished = unfinished[:MAX_FRAME_BYTES]
        packets = [_open_packet(_unstuff(frame[:MAX_FRAME_BYTES])) for frame in frames if frame]
        self.damaged_frames += packets.count(None)
        return [packet for packet in packets if packet]


# ---- The computer's end of the line: acknowledgements, the order of the load, and frames that are repeated, late or damaged

# Flight code. It is given each message that is sound and in its turn: the parts of the load, each with an index below its
# count; and then measurements, commands, and frames whose time the sky covers. The link acknowledges with the verdict returned.
# But a frame that is accepted is answered by a plan report and a status, which the flight code appends to the list.
Handler = Callable[[Message, list[Message]], Verdict]


def is_answered(kind: MessageKind) -> bool:
    return kind < MessageKind.STATE_FIX and kind != MessageKind.BOARD_INPUT


def is_command(kind: MessageKind) -> bool:
    return FIRST_COMMAND <= kind <= LAST_COMMAND


def index_of(message: Message) -> int:
    """The index that its acknowledgement must have."""
    if isinstance(message, Hello):
        return PROTOCOL_VERSION
    return int(getattr(message, message.NUMBERED_BY)) if message.NUMBERED_BY else 0


class Link:
    def __init__(self, start_flight: Callable[[], Handler]) -> None:
        """`start_flight` is called at each hello, for flight code that remembers nothing."""
        self._start_flight = start_flight
        self._decoder = Decoder()
        self._forget()

    def take(self, data: bytes) -> bytes:
        """Takes bytes from the line, in pieces of any size, and returns those to send."""
        # One frame at a time, so that damage is counted in its turn.
        *frames, unfinished = data.split(b"\0")
        pieces = [*(frame + b"\0" for frame in frames), unfinished]
        return b"".join(self._reply_to(packet) for piece in pieces for packet in self._decoder.take(piece))

    def _forget(self) -> None:
        self._handle: Handler | None = None
        self._encoder = Encoder()
        self._counts: dict[MessageKind, int] = {}
        self._awaited: set[tuple[MessageKind, int]] = set()
        self._is_flying = False
        self._decoder.damaged_frames = self._damage_reported = 0
        self._question: tuple[MessageKind, bytes] | None = None
        self._answer = self._cycle_reply = b""
        self._cycle_time = Time()

    @property
    def _is_loaded(self) -> bool:
        return bool(self._counts) and not self._awaited

    def _reply_to(self, packet: Packet) -> bytes:
        message = packet.decode() if packet.kind < MessageKind.ACKNOWLEDGEMENT else None
        if not is_answered(packet.kind):
            if message and self._handle and self._is_loaded:
                self._handle(message, [])
            return b""
        if isinstance(message, CycleFrame) and self._cycle_reply and message.time == self._cycle_time:
            return self._cycle_reply

        # A load part or command that comes twice running was sent again for want of its answer.
        if (packet.kind, packet.payload) == self._question:
            return self._answer
        reports: list[Message] = []
        verdict = self._ask(message, reports) if message else Verdict.MALFORMED
        is_flown = isinstance(message, CycleFrame) and verdict == Verdict.ACCEPTED
        if not is_flown:
            reports.append(Acknowledgement(subject=packet.kind, index=index_of(message) if message else 0, verdict=verdict))
        self._question = None if packet.kind in (MessageKind.HELLO, MessageKind.CYCLE_FRAME) else (packet.kind, packet.payload)
        self._answer = b"".join(map(self._encoder.encode, reports))
        if is_flown:
            self._cycle_reply = self._answer
        return self._answer

    def _ask(self, message: Message, reports: list[Message]) -> Verdict:
        if isinstance(message, Hello):
            self._forget()
            self._handle = self._start_flight() if message.protocol_version == PROTOCOL_VERSION else None
            return Verdict.ACCEPTED if self._handle else Verdict.WRONG_VERSION
        if not self._handle:
            return Verdict.OUT_OF_ORDER
        verdict = self._admit(message)
        if verdict == Verdict.STALE:
            reports.append(EventReport(time=self._cycle_time, code=EventCode.FRAME_STALE))
        if verdict != Verdict.ACCEPTED:
            return verdict

        if isinstance(message, CycleFrame) and self._damage_reported != self._decoder.damaged_frames:
            self._damage_reported = self._decoder.damaged_frames
            reports.append(EventReport(time=message.time, code=EventCode.FRAME_DAMAGED, detail=self._damage_reported))
        verdict = self._handle(message, reports)
        if verdict == Verdict.ACCEPTED:
            self._advance(message)
        return verdict

    def _admit(self, message: Message) -> Verdict:
        """The verdict on a question, as far as the protocol alone decides it."""
        if isinstance(message, CycleFrame) or is_command(message.KIND):
            if not self._is_loaded:
                return Verdict.OUT_OF_ORDER
            if not isinstance(message, CycleFrame):
                return Verdict.ACCEPTED
            if not 0 <= message.time.si < self._counts[MessageKind.SKY_SEGMENT] * SKY_SEGMENT_S:
                return Verdict.OUT_OF_RANGE
            return Verdict.STALE if message.time < self._cycle_time else Verdict.ACCEPTED
        if self._is_flying or not (self._counts or isinstance(message, FlightLoad)):
            return Verdict.OUT_OF_ORDER
        if isinstance(message, FlightLoad):
            fits = 1 <= message.sky_segments <= MAX_SKY_SEGMENTS and 1 <= message.vehicles <= MAX_VEHICLES
            fits = fits and message.stations <= MAX_STATIONS and message.steps <= MAX_STEPS
        else:
            fits = message.KIND not in self._counts or index_of(message) < self._counts[message.KIND]
        return Verdict.ACCEPTED if fits else Verdict.OUT_OF_RANGE

    def _advance(self, message: Message) -> None:
        """Notes a question that the flight code has accepted."""
        if isinstance(message, FlightLoad):
            self._counts = {
                MessageKind.SKY_SEGMENT: message.sky_segments,
                MessageKind.VEHICLE_LOAD: message.vehicles,
                MessageKind.STATION_LOAD: message.stations,
                MessageKind.PLAN_STEP: message.steps,
            }
            self._awaited = {(kind, index) for kind, count in self._counts.items() for index in range(count)}
        elif isinstance(message, CycleFrame):
            self._is_flying, self._cycle_time = True, message.time
        elif is_command(message.KIND):
            self._is_flying = True
        else:
            self._awaited.discard((message.KIND, index_of(message)))
