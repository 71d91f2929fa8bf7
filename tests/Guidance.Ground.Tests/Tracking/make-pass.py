#!/usr/bin/env python3
"""Writes pass.tdm: two stations track a craft on a straight line. Needs python3-erfa.

It shares nothing with the product: the Earth turns by ERFA, and every rate is a difference of light times.
"""
import erfa
import numpy as np

C = 299792.458
DAY = erfa.dtf2d("UTC", 2026, 4, 2, 0, 0, 0)
PLACES = {"MADRID": (40.4, -4.2, 800), "WEILHEIM": (47.9, 11.1, 660)}


def craft(t):
    return np.array([-300000.0, -40000, 120000]) + np.array([-2.0, 1.5, 0.25]) * t


def to_earth(t):
    utc = (DAY[0], DAY[1] + t / 86400)
    return erfa.c2t06a(*erfa.taitt(*erfa.utctai(*utc)), *utc, 0, 0)


def dish(name, t):
    lat, lon, height = PLACES[name]
    return to_earth(t).T @ erfa.gd2gc(1, np.radians(lon), np.radians(lat), height) / 1000


def flight(end, start, t):
    seconds = 0
    for _ in range(6):
        seconds = np.linalg.norm(end(t) - start(t - seconds)) / C
    return seconds


def down(t):
    return flight(lambda t: dish("MADRID", t), craft, t)


def trip(t, sender="MADRID"):
    return down(t) + flight(craft, lambda t: dish(sender, t), t - down(t))


def slope(f, t, span=2.0):
    return (f(t + span / 2) - f(t - span / 2)) / span


def sight(t):
    return craft(t - down(t)) - dish("MADRID", t)


def horizon(t):
    lat, lon, _ = np.radians(PLACES["MADRID"])
    longitude, latitude = erfa.c2s(to_earth(t) @ sight(t))
    return erfa.hd2ae(lon - longitude, latitude, lat)


def xy(t, east_first):
    az, el = horizon(t)
    east, north, up = np.cos(el) * np.sin(az), np.cos(el) * np.cos(az), np.sin(el)
    return (np.arctan(east / up), np.arcsin(north)) if east_first else (np.arctan(-north / up), np.arcsin(east))


def received_after(t):
    return t + trip(t + trip(t + trip(t)))


def uplink(t):
    return 2.1e9 + 0.5 * t


def segment(path, keywords, times=(600, 1200, 1800), **types):
    print("META_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = MADRID\nPARTICIPANT_2 = PROBE\nPARTICIPANT_3 = WEILHEIM")
    print("\n".join([f"PATH = {path}"] + [k.replace("=", " = ") for k in keywords.split()]) + "\nMETA_STOP\nDATA_START")
    for t in times:
        for name, value in types.items():
            print(f"{name} = 2026-04-02T00:{t // 60:02}:00.000 {value(t):.12f}")
    print("DATA_STOP")


def angles(keywords, pair):
    segment("2,1", keywords, ANGLE_1=lambda t: np.degrees(pair(t)[0]), ANGLE_2=lambda t: np.degrees(pair(t)[1]))


print("CCSDS_TDM_VERS = 2.0\nCREATION_DATE = 2026-04-03T00:00:00\nORIGINATOR = TEST")
segment("1,2,1", "INTEGRATION_INTERVAL=60 INTEGRATION_REF=END", RANGE=lambda t: trip(t) * C / 2,
        DOPPLER_INTEGRATED=lambda t: slope(trip, t - 30, 60) * C / 2, DOPPLER_INSTANTANEOUS=lambda t: slope(trip, t) * C / 2)
segment("1,2,1", "RANGE_UNITS=s RANGE_MODULUS=0.25 CORRECTION_RANGE=0.001 CORRECTIONS_APPLIED=NO TRANSMIT_DELAY_2=2e-6",
        RANGE=lambda t: (trip(t) + 2e-6 - 0.001) % 0.25)
segment("1,2,1", "TIMETAG_REF=TRANSMIT", RANGE=lambda t: trip(received_after(t)) * C / 2)
segment("2,1", "FREQ_OFFSET=2.2e9 INTEGRATION_INTERVAL=2 INTEGRATION_REF=START", RANGE=lambda t: down(t) * C,
        TRANSMIT_FREQ_2=lambda t: 2.2e9, RECEIVE_FREQ_1=lambda t: (2.2e9 + 125) * (1 - slope(down, t + 1)) - 2.2e9)
segment("3,2,1", "TURNAROUND_NUMERATOR=240 TURNAROUND_DENOMINATOR=221",
        RECEIVE_FREQ_1=lambda t: 240 / 221 * uplink(t - trip(t, "WEILHEIM")) * (1 - slope(lambda t: trip(t, "WEILHEIM"), t)))
segment("3,2", "", times=[0], TRANSMIT_FREQ_3=uplink, TRANSMIT_FREQ_RATE_3=lambda t: 0.5)
angles("ANGLE_TYPE=AZEL", horizon)
angles("ANGLE_TYPE=RADEC REFERENCE_FRAME=EME2000", lambda t: erfa.c2s(sight(t)))
angles("ANGLE_TYPE=XEYN", lambda t: xy(t, True))
angles("ANGLE_TYPE=XSYE", lambda t: xy(t, False))
