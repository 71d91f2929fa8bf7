"""A flight computer to start from. It changes a lunar orbit, as the steps of mission.toml ask."""

import contextlib
import math
import os
import sys
import termios
import tty
from dataclasses import replace

import guidance_protocol as gd
from guidance_protocol import Vector

MOON_GM_M3_S2, MOON_RADIUS_M = 4.9028006e12, 1737.4e3
COAST_CYCLE_S, BURN_CYCLE_S, SMALLEST_BURN_M_S = 60, 1, 0.2
ZERO: Vector = (0, 0, 0)


def scale(k: float, a: Vector) -> Vector:
    return k * a[0], k * a[1], k * a[2]


def add(a: Vector, k: float, b: Vector) -> Vector:
    return a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2]


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def can_fly(step: gd.PlanStep) -> bool:
    knows_goal = step.goal_kind in (gd.GoalKind.APOLUNE, gd.GoalKind.PERILUNE, gd.GoalKind.CIRCULAR)
    knows_action = step.action == gd.StepAction.END or (step.action == gd.StepAction.BURN and knows_goal)
    knows_when = step.trigger_kind in (gd.TriggerKind.TIME, gd.TriggerKind.APOLUNE, gd.TriggerKind.PERILUNE)
    return step.phase_before == gd.Phase.LUNAR_ORBIT and knows_action and knows_when and step.trigger_orbits == 0


class Computer:
    def __init__(self) -> None:
        self.sky: dict[int, gd.SkySegment] = {}
        self.steps: dict[int, gd.PlanStep] = {}
        self.vehicle = gd.VehicleLoad()
        self.fix = gd.StateFix()  # The latest. At first it is the load's start state
        self.count_m_s = self.time_s = self.mass_kg = 0.0
        self.position_m = self.velocity_m_s = ZERO  # Moon-centred, along the ICRF axes
        self.counts = ZERO  # The accelerometer's, at the last frame
        self.step = 0
        self.anchor_s = [0.0] * (gd.NO_STEP + 1)  # When each step ended, or the current one was taken up
        self.give_up_s: float | None = None  # Of the burn under way

    def handle(self, message: gd.Message, reply: list[gd.Message]) -> gd.Verdict:
        match message:
            case gd.FlightLoad():
                self.count_m_s = message.accelerometer_count.si
                self.fix = gd.StateFix(
                    position=message.start_position,
                    velocity=message.start_velocity,
                    position_error=message.start_position_error,
                    velocity_error=message.start_velocity_error,
                )
            case gd.VehicleLoad(index=0):
                self.vehicle, self.mass_kg = message, message.mass.si
            case gd.PlanStep():
                self.steps[message.index] = message
            case gd.SkySegment():
                self.sky[message.index] = message
            case gd.StateFix(has_position=True, has_velocity=True):
                self.fix = message
            case gd.CycleFrame():
                reply += [gd.PlanReport(step=self.step, last_drop=gd.NO_STEP), self.fly_cycle(message)]
        return gd.Verdict.MALFORMED if gd.is_command(message.KIND) else gd.Verdict.ACCEPTED  # It knows no ground command

    def fly_cycle(self, frame: gd.CycleFrame) -> gd.StatusReport:
        self.navigate(frame)
        step = self.steps.get(self.step, gd.PlanStep())
        wait_s = 0 if self.give_up_s else self.seconds_until(step)
        moon_m, moon_m_s = self.moon_at(self.time_s)
        status = gd.StatusReport(
            time=frame.time,
            next_frame=gd.Time.from_si(self.time_s + max(0.1, min(wait_s, COAST_CYCLE_S))),
            phase=step.phase_before,
            manoeuvre=step.manoeuvre,
            position=gd.Length3.from_si(add(moon_m, 1, self.position_m)),
            velocity=gd.Speed3.from_si(add(moon_m_s, 1, self.velocity_m_s)),
            position_sigma=gd.Length3.from_si([self.fix.position_error.si] * 3),
            velocity_sigma=gd.Speed3.from_si([self.fix.velocity_error.si] * 3),
            mass=gd.Mass.from_si(self.mass_kg),
        )
        if not can_fly(step) or (self.give_up_s and self.time_s > self.give_up_s):
            return replace(status, phase=gd.Phase.SAFE)
        if wait_s > 0:
            return status
        return replace(status, phase=step.phase_during) if step.action == gd.StepAction.END else self.burn(step, status)

    def moon_at(self, time_s: float) -> tuple[Vector, Vector]:
        return gd.moon_at(self.sky[int(time_s / gd.SKY_SEGMENT_S)], time_s)

    def navigate(self, frame: gd.CycleFrame) -> None:
        """Navigation: takes a new fix as it stands, and carries the state on under the Moon's gravity and the sensed thrust."""
        now_s, from_s = frame.time.si, self.time_s
        counts = frame.counts[0], frame.counts[1], frame.counts[2]
        gained_m_s = scale(self.count_m_s, add(counts, -1, self.counts))
        if self.time_s <= self.fix.time.si <= now_s:
            from_s = self.fix.time.si
            moon_m, moon_m_s = self.moon_at(from_s)
            self.position_m = add(self.fix.position.si, -1, moon_m)
            self.velocity_m_s = add(self.fix.velocity.si, -1, moon_m_s)
        for _ in range(slices := math.ceil(now_s - from_s)):  # Leapfrog, a second at a time
            dt_s = (now_s - from_s) / slices
            midway_m = add(self.position_m, dt_s / 2, self.velocity_m_s)
            self.velocity_m_s = add(self.velocity_m_s, -dt_s * MOON_GM_M3_S2 / math.hypot(*midway_m) ** 3, midway_m)
            self.velocity_m_s = add(self.velocity_m_s, dt_s / (now_s - self.time_s), gained_m_s)
            self.position_m = add(midway_m, dt_s / 2, self.velocity_m_s)
        self.mass_kg *= math.exp(-math.hypot(*gained_m_s) / self.vehicle.main_exhaust_speed.si)
        self.counts, self.time_s = counts, now_s

    def seconds_until(self, step: gd.PlanStep) -> float:
        """Sequencing: zero or less once the step is due. A burn at an apsis is centred on the moment when the climb is zero."""
        if step.trigger_kind == gd.TriggerKind.TIME:
            return self.anchor_s[step.trigger_anchor] + step.trigger_offset.si - self.time_s
        here_m = math.hypot(*self.position_m)
        climb_m_s = dot(self.position_m, self.velocity_m_s) / here_m
        climb_m_s2 = (dot(self.velocity_m_s, self.velocity_m_s) - climb_m_s**2 - MOON_GM_M3_S2 / here_m) / here_m
        is_on_its_side = climb_m_s2 > 0 if step.trigger_kind == gd.TriggerKind.PERILUNE else climb_m_s2 < 0
        if not is_on_its_side or climb_m_s / climb_m_s2 > COAST_CYCLE_S:  # Far off, or already behind us
            return COAST_CYCLE_S
        return -climb_m_s / climb_m_s2 - self.burn_seconds(self.velocity_to_gain(step)) / 2

    def velocity_to_gain(self, step: gd.PlanStep) -> Vector:
        """Guidance: the velocity to be gained to fly level here, on the orbit whose opposite apsis is the goal."""
        here_m = math.hypot(*self.position_m)
        opposite_m = here_m if step.goal_kind == gd.GoalKind.CIRCULAR else MOON_RADIUS_M + gd.Length(step.goal_value[0]).si
        speed_m_s = math.sqrt(2 * MOON_GM_M3_S2 * opposite_m / (here_m * (here_m + opposite_m)))
        level_m_s = add(self.velocity_m_s, -dot(self.velocity_m_s, self.position_m) / here_m**2, self.position_m)
        return add(scale(speed_m_s / math.hypot(*level_m_s), level_m_s), -1, self.velocity_m_s)

    def burn_seconds(self, to_gain_m_s: Vector) -> float:
        return math.hypot(*to_gain_m_s) * self.mass_kg / self.vehicle.main_thrust.si - self.vehicle.main_tail_off.si

    def burn(self, step: gd.PlanStep, status: gd.StatusReport) -> gd.StatusReport:
        """Control: thrusts along that velocity until the accelerometer has counted it off, and then takes up the next step."""
        to_gain_m_s = self.velocity_to_gain(step)
        size_m_s, left_s = math.hypot(*to_gain_m_s), self.burn_seconds(to_gain_m_s)
        status = replace(status, next_frame=gd.Time.from_si(self.time_s + BURN_CYCLE_S))
        if left_s <= 0 or size_m_s < SMALLEST_BURN_M_S:
            self.anchor_s[self.step] = self.anchor_s[self.step + 1] = self.time_s
            self.step, self.give_up_s = self.step + 1, None
            return status
        self.give_up_s = self.give_up_s or self.time_s + 2 * left_s + 60
        return replace(
            status,
            phase=step.phase_during,
            has_engine_command=True,
            engine=gd.EngineKind.MAIN,
            ignite_at=status.time,
            cutoff_at=gd.Time.from_si(self.time_s + min(left_s, 2 * BURN_CYCLE_S)),  # It stops if we fall silent
            direction=gd.Unitless3.from_si(scale(1 / size_m_s, to_gain_m_s)),
        )


def main(path: str) -> None:
    try:
        port = os.open(path, os.O_RDWR | os.O_NOCTTY)
        tty.setraw(port, termios.TCSANOW)
        settings = termios.tcgetattr(port)
        settings[tty.ISPEED] = settings[tty.OSPEED] = termios.B115200
        termios.tcsetattr(port, termios.TCSANOW, settings)
    except (OSError, termios.error) as error:
        sys.exit(f"{path}: {error.args[1]}")
    line = gd.Link(lambda: Computer().handle)
    with contextlib.suppress(OSError):  # Until the line closes
        while data := os.read(port, gd.MAX_FRAME_BYTES):
            os.write(port, line.take(data))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit("usage: python3 computer.py PORT")
    main(sys.argv[1])
