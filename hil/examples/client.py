"""A host in Python that uses nothing but docs/protocol.md and pyserial.

It loads a craft in a circular orbit, lets the computer coast it, and prints one line for each status:
seconds, then x, y and z in km.

    python3 client.py /dev/ttyUSB0
"""
import itertools
import math
import struct
import sys
import zlib

import serial

HELLO, MISSION_LOAD, SKY_SEGMENT, SENSOR_FRAME, ACKNOWLEDGEMENT, STATUS_REPORT = 1, 2, 3, 4, 64, 65
LENGTH_M, SPEED_M_S, ACCELERATION_M_S2, MASS_KG, FORCE_N = 1e7, 1e4, 10, 1e3, 1e4
ABSENT = b"\0"
RADIUS_M, EARTH_GM = 42_164e3, 3.986004418e14


def cobs_encode(packet):
    encoded = b""
    for run in packet.split(b"\0"):
        while len(run) >= 254:
            encoded, run = encoded + b"\xff" + run[:254], run[254:]
        encoded += bytes([len(run) + 1]) + run
    return encoded


def cobs_decode(encoded):
    packet = b""
    while encoded:
        count = encoded[0]
        packet, encoded = packet + encoded[1:count], encoded[count:]
        if encoded and count < 255:
            packet += b"\0"
    return packet


class Link:
    def __init__(self, port):
        self.line = serial.Serial(port, 115200, timeout=0.5)
        self.count = itertools.count()

    def ask(self, kind, message, answer_kind, answer_start):
        """Sends until a message of this kind and with this beginning comes back, and returns that."""
        packet = struct.pack(">HHH", 0x1000 + kind, 0xC000 + next(self.count) % 16384, len(message) + 3) + message
        for _ in range(120):
            self.line.write(b"\0" + cobs_encode(packet + struct.pack(">I", zlib.crc32(packet))) + b"\0")
            while piece := self.line.read_until(b"\0"):
                reply = cobs_decode(piece.rstrip(b"\0"))
                sound = len(reply) >= 10 and reply[-4:] == struct.pack(">I", zlib.crc32(reply[:-4]))
                if sound and reply[1] == answer_kind and reply[6:].startswith(answer_start):
                    return reply[6:-4]
        sys.exit("no answer")

    def load(self, kind, message):
        _, _, verdict = struct.unpack(">BHB", self.ask(kind, message, ACKNOWLEDGEMENT, bytes([kind])))
        if verdict != 0:
            sys.exit(f"message {kind} got the verdict {verdict}")


def time(seconds):
    return struct.pack(">q", round(seconds * 1e6))


def scaled(unit, *values):
    return b"".join(struct.pack(">q", round(value / unit * 2**48)) for value in values)


def mission():
    start = (scaled(LENGTH_M, RADIUS_M, 0, 0) + scaled(SPEED_M_S, 0, math.sqrt(EARTH_GM / RADIUS_M), 0)
             + scaled(LENGTH_M, 100) + scaled(SPEED_M_S, 0.1))
    engine = scaled(FORCE_N, 0) + scaled(SPEED_M_S, 0) + time(0)
    vehicle = scaled(MASS_KG, 1000, 0) + engine + engine + scaled(1, 0)
    perilune = scaled(LENGTH_M, 0) + ABSENT + b"\0" + scaled(1, 0)
    entry = scaled(LENGTH_M, 0) + scaled(1, 0)
    sensors = ((scaled(LENGTH_M, 100) + scaled(SPEED_M_S, 0.1)) * 2 + scaled(1, 1e-4) + scaled(SPEED_M_S, 1e-3)
               + scaled(ACCELERATION_M_S2, 0) + scaled(1, 0) + scaled(ACCELERATION_M_S2, 0, 0)
               + scaled(LENGTH_M, 6378e3, 0, 0) * 3)
    one_segment_and_no_end = struct.pack(">HB", 1, 0)
    return (time(0) + one_segment_and_no_end + start + vehicle + time(0) * 2 + ABSENT + perilune + ABSENT + entry
            + time(0) * 8 + scaled(SPEED_M_S, 0) + sensors + b"\0")


def still_sky():
    moon = scaled(LENGTH_M, 0, 0, 384_400e3) + scaled(LENGTH_M, 0, 0, 0) * 7
    sun = scaled(1, 1, 0, 0) + scaled(1, 0, 0, 0) * 2
    return struct.pack(">H", 0) + moon + sun + scaled(1, 0, 0, 1) + scaled(1, 1, 0, 0) + scaled(1, 0, 0, 1)


def main(port):
    link = Link(port)
    link.load(HELLO, struct.pack(">HB", 1, 0))
    link.load(MISSION_LOAD, mission())
    link.load(SKY_SEGMENT, still_sky())
    for seconds in range(0, 601, 60):
        no_measurements = time(seconds) + struct.pack(">3q", 0, 0, 0) + ABSENT * 7
        status = link.ask(SENSOR_FRAME, no_measurements, STATUS_REPORT, time(seconds))
        _, _, _, _, *position = struct.unpack_from(">qqBB3q", status)
        print(seconds, *(f"{bits / 2**48 * LENGTH_M / 1000:.3f}" for bits in position))


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
