// Finds the stretches of a flight that deserve a close view, from its path and its phases alone.

/** @import { Flight } from "./flight.js" */
/** @import { Path } from "./path.js" */
/** @import { Body, Sky } from "./sky.js" */
import { capital } from "./format.js";
import { length } from "./vectors.js";

/** @typedef {{name: string, body: Body, from: number, to: number, closest: number}} Visit */

/** Altitudes in km. A flight that only touches the air has no view of it. */
const [NEAR_EARTH, NEAR_MOON, FARTHEST_PASS, AIR, DEEP_IN_AIR] = [3000, 3000, 60_000, 125, 90];

/** Cycles that are closer together than this, in s, add nothing. */
const SPACING = 20;

/** @param {Flight} flight @param {Sky} sky @param {Path} path @param {Body} body */
function heights(flight, sky, path, body) {
  const { table } = path;
  const rows = [0];
  for (let row = 1; row < table.count; row++)
    if (table.time(row) - table.time(rows[rows.length - 1]) >= SPACING || row === table.count - 1) rows.push(row);
  return rows.map((row) => {
    const craft = { position: table.vector(row, "x"), velocity: table.vector(row, "vx") };
    const time = table.time(row);
    const { altitude, velocity } = sky.from(body, craft, time);
    return { time, phase: flight.term("Phase", table.get(row, "phase")).name, altitude, speed: length(velocity) };
  });
}

/** @param {ReturnType<typeof heights>} samples @param {number} ceiling @param {Body} body */
function stretchesBelow(samples, ceiling, body) {
  const stretches = [];
  for (let first = 0, after = 0; first < samples.length; first = after + 1) {
    /** @type {Map<string, number>} */
    const covered = new Map();
    let lowest = samples[first];
    for (after = first; samples[after]?.altitude < ceiling; after++) {
      const { time, phase, altitude, speed } = samples[after];
      covered.set(phase, (covered.get(phase) ?? 0) + speed * ((samples[after + 1]?.time ?? time) - time));
      if (altitude < lowest.altitude) lowest = samples[after];
    }
    if (after === first) continue;

    // It is named for the phase that covers most of its length, unless that is a coast from afar.
    const [phase] = [...covered].reduce((most, each) => (each[1] > most[1] ? each : most));
    const isLocal = samples[first - 1]?.phase !== phase && samples[after]?.phase !== phase;
    const ends = after === samples.length ? "approach" : first === 0 ? "departure" : "pass";
    const passing = ends === "approach" && body.name === "Earth" ? "Approach to entry" : `${body.name} ${ends}`;
    const [from, to] = [samples[Math.max(first - 1, 0)].time, samples[Math.min(after, samples.length - 1)].time];
    stretches.push({
      name: isLocal ? capital(phase) : passing,
      passing,
      phase,
      body,
      from,
      to,
      closest: lowest.time,
      lowest: lowest.altitude,
    });
  }
  return stretches;
}

/**
 * A climb goes on above the air, and an entry begins there.
 * @param {ReturnType<typeof stretchesBelow>[number]} stretch @param {ReturnType<typeof heights>} samples
 */
function withItsPhase(stretch, samples) {
  const own = samples.filter(({ phase, altitude }) => phase === stretch.phase && altitude < 4 * AIR);
  const near = own.map(({ time }) => time).filter((time) => time > stretch.from - 900 && time < stretch.to + 900);
  const [from, to] = [Math.min(stretch.from, ...near), Math.max(stretch.to, ...near)];

  // At either end the craft only moves with the ground, which says nothing of the plane of its flight.
  return { ...stretch, name: capital(stretch.phase), from, to, closest: (2 * from + to) / 3 };
}

/**
 * @param {Flight} flight @param {Sky} sky @param {Path} path
 * @param {number} expected The lowest that the craft is to come at the Moon, if that is still ahead.
 */
function visitsOf(flight, sky, path, expected = Infinity) {
  const [earth, moon] = sky.bodies.map((body) => heights(flight, sky, path, body));
  const lowest = moon.reduce((least, each) => Math.min(least, each.altitude), expected);
  const air = stretchesBelow(earth, AIR, sky.earth)
    .filter((stretch) => stretch.lowest < DEEP_IN_AIR)
    .map((stretch) => withItsPhase(stretch, earth));
  const nearEarth = stretchesBelow(earth, NEAR_EARTH, sky.earth).map((stretch) =>
    air.some(({ name }) => name === stretch.name) ? { ...stretch, name: stretch.passing } : stretch,
  );
  return [...air, ...nearEarth, ...stretchesBelow(moon, lowest < FARTHEST_PASS ? Math.max(NEAR_MOON, 3 * lowest) : 0, sky.moon)];
}

/**
 * In order of time. A flight that is under way also has those that its plan has still to finish.
 * @param {Flight} flight @param {Sky} sky
 */
export function findVisits(flight, sky) {
  const planned = flight.planAhead ? visitsOf(flight, sky, flight.planAhead) : [];
  const expected = flight.isFlying ? (planned.find(({ body }) => body === sky.moon)?.lowest ?? 0) : Infinity;
  const ahead = planned.filter((visit) => visit.to >= flight.cycles.end);
  const isPlanned = (/** @type {Visit} */ visit) => ahead.some((each) => each.body === visit.body && each.from <= visit.to);
  const flown = visitsOf(flight, sky, flight.estimate, expected).filter(
    (visit) => visit.to < flight.cycles.end || !isPlanned(visit),
  );
  return [...flown, ...ahead].sort((one, other) => one.from - other.from);
}

/** The briefest that holds a time, or else the nearest. @param {Visit[]} visits @param {number} time */
export function visitAt(visits, time) {
  const gap = (/** @type {Visit} */ visit) => Math.max(visit.from - time, time - visit.to, 0);
  return visits.toSorted((one, other) => gap(one) - gap(other) || one.to - one.from - (other.to - other.from)).at(0);
}
