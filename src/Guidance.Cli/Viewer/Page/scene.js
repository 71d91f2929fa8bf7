/** @import { Flight } from "./flight.js" */
/** @import { Path } from "./path.js" */
/** @import { Body, Sky } from "./sky.js" */
/** @import { Point } from "./surface.js" */
/** @import { Axes } from "./vectors.js" */
import { Camera } from "./camera.js";
import { changes } from "./dom.js";
import { drawGlobe } from "./globe.js";
import { colour, Surface } from "./surface.js";
import { along, axesOf, clamp, cross, length, minus, ORIGIN, times } from "./vectors.js";

/**
 * @typedef {object} Shot What a scene shows.
 * @property {Body} body The origin.
 * @property {number} from
 * @property {number} to
 * @property {number} closest The inertial axes are the rotating ones of this moment.
 * @property {boolean} isClose
 * @property {boolean} rotates
 * @typedef {{name: string, path: Path, width: number, alpha: number, dash: number[]}} Trace
 * @typedef {{time: number, point: Vec}} Sample
 */

/** Radians about the nearer body from one point of a line to the next, and the most points that a line has. */
const [TURN, MOST_POINTS] = [0.04, 20_000];

/** In a view narrower than this, in km, a line's chords would show, so the part about the craft is drawn afresh. */
const NARROW = 3000;

/** The Earth, the Moon and some paths, to scale, in three dimensions. */
export class Scene {
  /** It keeps the craft in the middle. */
  follows = false;
  /** @type {Map<Trace, Sample[]>} */ #lines = new Map();
  /** @type {Vec[]} */ #moonPath = [];
  /** @type {{centre: Vec, radius: number}[]} */ #globes = [];
  #linesChange = changes();
  #shotChanges = changes();
  #shot;

  /** @param {string} label @param {Flight} flight @param {Sky} sky @param {() => void} moved */
  constructor(label, flight, sky, moved) {
    this.flight = flight;
    this.sky = sky;
    this.surface = new Surface(label);
    this.camera = new Camera(this.surface.canvas, moved);
    this.#shot = { body: sky.earth, from: 0, to: 0, closest: 0, isClose: false, rotates: false };
  }

  /** @param {Shot} shot @param {Trace[]} traces @param {number} time */
  draw(shot, traces, time) {
    const { camera, surface, flight, sky } = this;
    this.#shot = shot;
    surface.clear();
    if (this.#shotChanges(shot.body, shot.from, shot.rotates)) camera.isMoved = false;
    if (
      this.#linesChange(...Object.values(shot), ...traces, flight.cycles.count, surface.width, surface.height, camera.isMoved)
    ) {
      this.#lines = new Map(traces.map((trace) => [trace, this.#sample(trace.path)]));
      const moments = Array.from({ length: 201 }, (_, place) => shot.from + (place / 200) * (shot.to - shot.from));
      this.#moonPath = shot.isClose ? [] : moments.map((each) => this.#place(sky.moon.at(each).position, each));
      if (!camera.isMoved) this.#fit();
    }

    // A close view stays as it was when the craft left it.
    const now = shot.isClose && !this.follows ? clamp(time, shot.from, shot.to) : time;
    const craft = flight.estimate.at(now);
    if (this.follows && craft) camera.target = this.#place(craft.position, now);
    this.#drawBodies(now);
    for (const trace of traces) this.#drawLine(trace, now, time);
    if (now === time) for (const trace of traces) this.#drawCraft(trace, time);
    surface.scaleBar(camera.pixelsPerKm, 110);
  }

  /** @param {number} time */
  #axesAt(time) {
    return this.sky.rotatingAxesAt(this.#shot.rotates ? time : this.#shot.closest);
  }

  /** From Earth-centred ICRF to the shot's frame. @param {Vec} position @param {number} time */
  #place(position, time) {
    return along(this.#axesAt(time), minus(position, this.#shot.body.at(time).position));
  }

  /** @param {Path} path */
  #sample(path) {
    const [from, to] = [Math.max(this.#shot.from, path.table.start), Math.min(this.#shot.to, path.table.end)];
    /** @type {Sample[]} */
    const samples = [];
    for (let time = from, craft = path.at(time); craft && from <= to; craft = path.at(time)) {
      samples.push({ time, point: this.#place(craft.position, time) });
      if (time === to) break;
      const { position, velocity } = this.sky.fromNearest(craft, time);
      const step = clamp((TURN * length(position)) / length(velocity), (to - from) / MOST_POINTS, (to - from) / 200);
      time = Math.min(time + Math.max(step || 0, 0.01), to);
    }
    return samples;
  }

  /** A close view faces the craft's own plane, and leans back if the craft goes right round. */
  #fit() {
    const { flight, sky } = this;
    const { body, closest, isClose } = this.#shot;

    // After an abort the plan is far from where the craft is seen close to.
    const isFlown = isClose && this.#shot.to <= flight.cycles.end;
    const spheres = [...this.#lines]
      .flatMap(([{ path }, samples]) => (isFlown && path === flight.plan ? [] : samples))
      .map(({ point }) => ({ centre: point, radius: 0 }));
    const craft = flight.estimate.at(closest) ?? flight.plan?.at(closest);
    const globe = { centre: ORIGIN, radius: body.radius };
    if (!isClose || !craft) {
      const moon = { centre: this.#place(sky.moon.at(closest).position, closest), radius: sky.moon.radius };
      this.camera.fit(axesOf([1, 0, 0], [0, 0, 1]), 0.4, [...spheres, globe, moon]);
      return;
    }

    const { position, velocity } = sky.from(body, craft, closest);
    const [outward, normal] = [position, cross(position, velocity)].map((each) => along(this.#axesAt(closest), each));
    const goesRound = spheres.some(({ centre }) => length(minus(centre, outward)) > 1.9 * body.radius);

    // An orbit is seen from the north, and an arc from the side on which it runs left to right.
    const pole = times(normal, goesRound && normal[2] > 0 ? 1 : -1);
    this.camera.fit(axesOf(cross(outward, pole), pole), goesRound ? 0.9 : 0, goesRound ? [...spheres, globe] : spheres);
  }

  /** None if a body hides it. @param {Vec} point @returns {Point | null} */
  #screen(point) {
    const [x, y, near] = this.camera.project(point);
    const isHidden = this.#globes.some(
      ({ centre, radius }) => near < centre[2] && Math.hypot(x - centre[0], y - centre[1]) < radius,
    );
    return isHidden ? null : [x + this.surface.width / 2, y + this.surface.height / 2];
  }

  /** @param {number} time */
  #drawBodies(time) {
    const { camera, surface, sky } = this;
    const seen = (/** @type {Vec} */ direction) => along(camera.axes, along(this.#axesAt(time), direction));
    const globes = sky.bodies.map((body) => ({
      body,
      centre: camera.project(this.#place(body.at(time).position, time)),
      radius: body.radius * camera.pixelsPerKm,
    }));
    this.#globes = [];
    if (!this.#shot.rotates && surface.width / camera.pixelsPerKm > NARROW)
      surface.line(
        this.#moonPath.map((point) => this.#screen(point)),
        colour("moon"),
        { alpha: 0.3 },
      );

    for (const { body, centre, radius } of globes.sort((one, other) => one.centre[2] - other.centre[2])) {
      if (Math.hypot(centre[0], centre[1]) > radius + surface.width + surface.height || radius > 1e5) continue;
      const [x, y] = [centre[0] + surface.width / 2, centre[1] + surface.height / 2];
      drawGlobe(surface, body.name, [x, y], radius, /** @type {Axes} */ (body.axesAt(time).map(seen)), seen(sky.sunAt(time)));
      if (radius < 30) surface.text(body.name, [x, y + radius + 20], colour("quiet"), "center");

      // The ground is up to 21 km inside the sphere that is drawn.
      this.#globes.push({ centre, radius: 0.996 * radius });
    }
  }

  /** What is still to come is faint. @param {Trace} trace @param {number} now @param {number} cursorTime */
  #drawLine(trace, now, cursorTime) {
    const { surface, flight } = this;
    const at = (/** @type {number} */ time) => {
      const craft = trace.path.at(time);
      return craft ? [{ time, point: this.#place(craft.position, time) }] : [];
    };
    const stroke = (/** @type {Sample[]} */ samples, /** @type {string} */ ink, /** @type {Partial<Trace>} */ style) =>
      surface.line(this.#inSight(samples), colour(ink), style);

    const across = surface.width / this.camera.pixelsPerKm;
    const nearby = () => Array.from({ length: 161 }, (_, place) => at(now + ((place - 80) * across) / 40)).flat();
    const samples = across < NARROW && this.follows ? nearby() : (this.#lines.get(trace) ?? []);
    const between = (/** @type {number} */ from, /** @type {number} */ to) => {
      const [start, end] = [Math.max(from, samples[0]?.time), Math.min(to, samples[samples.length - 1]?.time)];
      return start < end ? [...at(start), ...samples.filter(({ time }) => time > start && time < end), ...at(end)] : [];
    };
    const isPlan = trace.path === flight.plan;
    stroke(between(isPlan ? 0 : cursorTime, Infinity), trace.name, { ...trace, alpha: trace.alpha * (isPlan ? 1 : 0.4) });
    if (!isPlan) stroke(between(0, cursorTime), trace.name, trace);
    if (trace.path !== flight.estimate) return;
    for (const burn of flight.burns)
      stroke(between(burn.from, burn.to), "burn", { width: 3.5, alpha: burn.from > now ? 0.55 : 1 });
  }

  /** A dashed line far off the screen would be slow to draw. @param {Sample[]} samples */
  #inSight(samples) {
    const { width, height } = this.surface;
    const reach = 20 * (width + height);
    return samples.map(({ point }) => this.#screen(point)).map((spot) => (spot && Math.hypot(...spot) < reach ? spot : null));
  }

  /** @param {Trace} trace @param {number} time */
  #drawCraft(trace, time) {
    const craft = trace.path.at(time);
    const spot = craft && this.#screen(this.#place(craft.position, time));
    if (!spot) return;
    if (trace.path === this.flight.estimate) this.surface.disc(spot, 3.5, colour(trace.name));
    else this.surface.ring(spot, trace.path === this.flight.truth ? 6.5 : 9.5, colour(trace.name), 1.5);
  }
}
