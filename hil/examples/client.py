"""A host in Python that uses nothing but docs/protocol.md, docs/messages.md and pyserial.

It loads a craft in a circular orbit, lets the computer coast it, and prints one line for each status:
seconds, then x, y and z in km.

    python3 client.py /dev/ttyUSB0
"""

import math
import struct
import sys
import zlib
from collections import Counter

import serial

PROTOCOL_VERSION = 2
HELLO, SKY_SEGMENT, CYCLE_FRAME, FLIGHT_LOAD, VEHICLE_LOAD, ACKNOWLEDGEMENT, STATUS_REPORT = 1, 3, 6, 7, 8, 64, 65
LENGTH_M, SPEED_M_S, ACCELERATION_M_S2, MASS_KG, FORCE_N = 1e7, 1e4, 10, 1e3, 1e4
RADIUS_M, EARTH_GM = 42_164e3, 3.986004418e14


def cobs_encode(packet: bytes) -> bytes:
    encoded = b""
    for run in packet.split(b"\0"):
        while len(run) >= 254:
            encoded, run = encoded + b"\xff" + run[:254], run[254:]
        encoded += bytes([len(run) + 1]) + run
    return encoded


def cobs_decode(encoded: bytes) -> bytes:
    packet = b""
    while encoded:
        count = encoded[0]
        packet, encoded = packet + encoded[1:count], encoded[count:]
        if encoded and count < 255:
            packet += b"\0"
    return packet


class Link:
    def __init__(self, port: str) -> None:
        self.line = serial.Serial(port, 115200, timeout=0.5)
        self.sent: Counter[int] = Counter()

    def ask(self, kind: int, message: bytes, answer_kind: int, answer_start: bytes) -> bytes:
        """Sends until a message of this kind and with this beginning comes back, and returns that."""
        packet = struct.pack(">HHH", 0x1000 + kind, 0xC000 + self.sent[kind] % 16384, len(message) + 3) + message
        self.sent[kind] += 1
        for _ in range(120):
            self.line.write(b"\0" + cobs_encode(packet + struct.pack(">I", zlib.crc32(packet))) + b"\0")
            while piece := self.line.read_until(b"\0"):
                reply = cobs_decode(piece.rstrip(b"\0"))
                sound = len(reply) >= 10 and reply[-4:] == struct.pack(">I", zlib.crc32(reply[:-4]))
                if sound and reply[1] == answer_kind and reply[6:].startswith(answer_start):
                    return reply[6:-4]
        sys.exit("no answer")

    def load(self, kind: int, message: bytes) -> None:
        _, _, verdict = struct.unpack(">BHB", self.ask(kind, message, ACKNOWLEDGEMENT, bytes([kind])))
        if verdict != 0:
            sys.exit(f"message {kind} got the verdict {verdict}")


def time(seconds: float) -> bytes:
    return struct.pack(">q", round(seconds * 1e6))


def scaled(unit: float, *values: float) -> bytes:
    return b"".join(struct.pack(">q", round(value / unit * 2**48)) for value in values)


def flight_load() -> bytes:
    """With no steps, the computer only navigates."""
    sky_segments, vehicles, stations, steps = 1, 1, 0, 0
    counts = struct.pack(">HBBB", sky_segments, vehicles, stations, steps)
    state = scaled(LENGTH_M, RADIUS_M, 0, 0) + scaled(SPEED_M_S, 0, math.sqrt(EARTH_GM / RADIUS_M), 0)
    errors = scaled(LENGTH_M, 100) + scaled(SPEED_M_S, 0.1)
    accelerometer = scaled(SPEED_M_S, 1e-3) + scaled(ACCELERATION_M_S2, 0) + scaled(1, 0)
    disturbances = scaled(ACCELERATION_M_S2, 0, 0)
    return time(0) + counts + state + errors + accelerometer + disturbances


def first_vehicle() -> bytes:
    engine = scaled(FORCE_N, 100) + scaled(SPEED_M_S, 3000) + time(0)
    return bytes([0]) + scaled(MASS_KG, 1000, 500) + engine + engine + scaled(1, 0)


def still_sky() -> bytes:
    moon = scaled(LENGTH_M, 0, 0, 384_400e3) + scaled(LENGTH_M, 0, 0, 0) * 7
    sun = scaled(1, 1, 0, 0) + scaled(1, 0, 0, 0) * 2
    return struct.pack(">H", 0) + moon + sun + scaled(1, 0, 0, 1) + scaled(1, 1, 0, 0) + scaled(1, 0, 0, 1)


def main(port: str) -> None:
    link = Link(port)
    link.load(HELLO, struct.pack(">HB", PROTOCOL_VERSION, 0))
    link.load(FLIGHT_LOAD, flight_load())
    link.load(VEHICLE_LOAD, first_vehicle())
    link.load(SKY_SEGMENT, still_sky())
    for seconds in range(0, 601, 60):
        no_thrust = struct.pack(">3q", 0, 0, 0)
        status = link.ask(CYCLE_FRAME, time(seconds) + no_thrust, STATUS_REPORT, time(seconds))
        _, _, _, _, *position = struct.unpack_from(">qqBB3q", status)
        print(seconds, *(f"{bits / 2**48 * LENGTH_M / 1000:.3f}" for bits in position))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
