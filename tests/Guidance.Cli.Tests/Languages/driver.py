"""Shows what the generated module makes of the bytes on standard input. driver.c prints the same; see ProtocolSourceTests."""

import dataclasses
import itertools
import math
import struct
import sys
from collections.abc import Iterator

import guidance_protocol as gd


def converted(bits: int, si: float, whole: int, half: int) -> str:
    """Its bits, the bits of its value in SI units, and what that value and half of it convert back to."""
    return f"{bits},{-1 if math.isnan(si) else struct.unpack('q', struct.pack('d', si))[0]},{whole},{half}"


def shown(value: object) -> Iterator[str]:
    match value:
        case tuple():
            yield from itertools.chain.from_iterable(map(shown, value))
        case gd.Time(si=si):
            yield converted(value.microseconds, si, value.from_si(si).microseconds, value.from_si(si / 2).microseconds)
        case gd.Quantity(si=si):
            yield converted(value.bits, si, value.from_si(si).bits, value.from_si(si / 2).bits)
        case gd.Quantity3(si=si):
            yield from map(converted, value.bits, si, value.from_si(si).bits, value.from_si(each / 2 for each in si).bits)
        case int():
            yield str(int(value))
        case _:
            yield str(value)


def echo(data: bytes) -> None:
    decoder, encoder = gd.Decoder(), gd.Encoder()
    for at in range(0, len(data), 700):
        for packet in decoder.take(data[at : at + 700]):
            words, frame = [f"{int(packet.kind)} {packet.sequence}"], b""
            if message := packet.decode():
                names = (field.name for field in dataclasses.fields(message))
                words += (f"{name}={text}" for name in names for text in shown(getattr(message, name)))
                frame = encoder.encode(message)
            print(*words, frame.hex())
    print("damaged", decoder.damaged_frames)


def show_moon(data: bytes) -> None:
    for packet, third in itertools.product(gd.Decoder().take(data), range(4)):
        if isinstance(segment := packet.decode(), gd.SkySegment):
            time_s = (segment.index + third / 3) * gd.SKY_SEGMENT_S
            print(time_s, *itertools.chain(*gd.moon_at(segment, time_s)))


def show_careless(_: bytes) -> None:
    """What decoding never gives an encoder: values behind an absence, and a name that is too long."""
    print(gd.Encoder().encode(gd.LaunchLoad(stage_mass=gd.Mass(1), stage_has_change=True, stage_change_engines=2)).hex())
    print(gd.Encoder().encode(gd.AssertionReport(file="a" * 49)).hex())


def show_misfits(_: bytes) -> None:
    for message in gd.PlanReport(step=256), gd.CycleFrame(counts=(1, 2)), gd.StatusReport(time=1.5):  # type: ignore[arg-type]
        try:
            gd.Encoder().encode(message)
        except ValueError as error:
            print(error)


def start_counting() -> gd.Handler:
    """Flight code that accepts everything. Its status says how many messages it has been given since the hello."""
    counter = itertools.count(1)

    def handle(message: gd.Message, reply: list[gd.Message]) -> gd.Verdict:
        given = next(counter)
        if isinstance(message, gd.CycleFrame):
            reply.append(gd.StatusReport(time=message.time, evaluations=given))
        return gd.Verdict.ACCEPTED

    return handle


def answer(data: bytes) -> None:
    link = gd.Link(start_counting)
    for piece in data.split(b"\0")[:-1]:
        if reply := link.take(piece + b"\0"):
            print(reply.hex())


if __name__ == "__main__":
    modes = {"echo": echo, "moon": show_moon, "careless": show_careless, "misfits": show_misfits, "link": answer}
    modes[sys.argv[1]](sys.stdin.buffer.read())
