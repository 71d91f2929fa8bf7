#!/usr/bin/env python3
"""Make the built-in ephemeris, a standard SPK file, from JPL's DE405.

    scripts/make-ephemeris.py SOURCE... src/Guidance.Ground/Ephemerides/de405.bsp

A source is one of JPL's ASCII files (ascp1940.405 to ascp2060.405), or a .f64 file of the same
records, each as 1,020 little-endian doubles. The output depends only on the coefficients.
"""

import argparse
import struct
from pathlib import Path

FIRST_JD, LAST_JD = 2436912.5, 2473488.5
J2000_JD = 2451545.0
DAY_SECONDS = 86400.0
RECORD_DAYS = 32
RECORD_DOUBLES = 1020
EARTH_MOON_MASS_RATIO = 81.30056

# Name, target, centre, first double of a JPL record (from 1), coefficients per axis, sub-intervals, scale.
SEGMENTS = [
    ("Earth-Moon barycentre", 3, 0, 231, 13, 2, 1.0),
    ("Sun", 10, 0, 753, 11, 2, 1.0),
    ("Earth", 399, 3, 441, 13, 8, -1 / (1 + EARTH_MOON_MASS_RATIO)),
    ("Moon", 301, 399, 441, 13, 8, 1.0),
]

BLOCK_BYTES = 1024
FIRST_ADDRESS = 3 * BLOCK_BYTES // 8 + 1  # after the file, summary and name records
J2000_FRAME, CHEBYSHEV_POSITION = 1, 2
TRANSFER_CHECK = b"FTPSTR:\r:\n:\r\n:\r\x00:\x81:\x10\xce:ENDFTP"


def read_records(path):
    if path.suffix == ".f64":
        return list(struct.iter_unpack(f"<{RECORD_DOUBLES}d", path.read_bytes()))
    # In JPL's text each record follows its number and its length.
    words = path.read_text().replace("D", "E").split()
    starts = range(2, len(words), RECORD_DOUBLES + 2)
    return [tuple(map(float, words[at : at + RECORD_DOUBLES])) for at in starts]


def select_records(paths):
    by_start = {record[0]: record for path in paths for record in read_records(path)}
    starts = [FIRST_JD + day for day in range(0, int(LAST_JD - FIRST_JD), RECORD_DAYS)]
    missing = [start for start in starts if start not in by_start]
    if missing:
        raise SystemExit(f"the sources have no record that starts at JD {missing[0]}")
    return [by_start[start] for start in starts]


def seconds(julian_date):
    return (julian_date - J2000_JD) * DAY_SECONDS


def segment_values(records, first, per_axis, parts, scale):
    length = RECORD_DAYS * DAY_SECONDS / parts
    values = []
    for record in records:
        for part in range(parts):
            at = first - 1 + part * 3 * per_axis
            values += [seconds(record[0]) + (part + 0.5) * length, length / 2]
            values += [scale * value for value in record[at : at + 3 * per_axis]]
    return values + [seconds(FIRST_JD), length, 2 + 3 * per_axis, len(records) * parts]


def blocks(data, fill=b"\0"):
    return data + fill * (-len(data) % BLOCK_BYTES)


def spk(records):
    summaries, names, values = struct.pack("<3d", 0, 0, len(SEGMENTS)), b"", []
    for name, target, centre, *layout in SEGMENTS:
        first = FIRST_ADDRESS + len(values)
        values += segment_values(records, *layout)
        last = FIRST_ADDRESS + len(values) - 1
        span = seconds(FIRST_JD), seconds(LAST_JD)
        summaries += struct.pack("<2d6i", *span, target, centre, J2000_FRAME, CHEBYSHEV_POSITION, first, last)
        names += f"DE405 {name}".ljust(40).encode()

    title = b"JPL DE405, 1960 to 2059: Sun, Earth and Moon".ljust(60)
    header = struct.pack("<8s2i60s3i8s", b"DAF/SPK ", 2, 6, title, 2, 2, FIRST_ADDRESS + len(values), b"LTL-IEEE")
    header = header.ljust(699, b"\0") + TRANSFER_CHECK
    return blocks(header) + blocks(summaries) + blocks(names, b" ") + blocks(struct.pack(f"<{len(values)}d", *values))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sources", nargs="+", type=Path)
    parser.add_argument("output", type=Path)
    arguments = parser.parse_args()
    if arguments.output.suffix != ".bsp":
        parser.error("the last argument is the output, and must end in .bsp")
    try:
        arguments.output.write_bytes(spk(select_records(arguments.sources)))
    except (OSError, ValueError, struct.error) as fault:
        raise SystemExit(f"cannot make the ephemeris: {fault}") from None


if __name__ == "__main__":
    main()
