// Puts the page together, and keeps it up with a live flight.

import { ask } from "./api.js";
import { ChartsView } from "./charts-view.js";
import { CompareView } from "./compare-view.js";
import { Cursor } from "./cursor.js";
import { byId, say, warn } from "./dom.js";
import { Events } from "./events.js";
import { Flight } from "./flight.js";
import { NavigationView } from "./navigation-view.js";
import { OrderForm } from "./orders.js";
import { Panel } from "./panel.js";
import { PathView } from "./path-view.js";
import { SearchView } from "./search-view.js";
import { Tabs } from "./tabs.js";
import { Timeline } from "./timeline.js";
import { Transport } from "./transport.js";

/** @param {Flight} flight */
function drawState({ live, about }) {
  const recorded = about.pairing ? (about.pairing.differs ? "differs" : "matches") : "recording";
  const word = live?.ending?.outcome ?? (live ? (live.paused ? "paused" : "live") : recorded);
  byId("state").dataset.state = word;
  byId("state").title = live?.ending ? `digest ${live.ending.digest}` : "";
  say(byId("state"), live?.ending ? `${word}: ${live.ending.reason}` : word);
}

/** @param {Cursor} cursor @param {Transport} transport */
function bindKeys(cursor, transport) {
  /** @type {Record<string, (event: KeyboardEvent) => void>} */
  const keys = {
    " ": () => transport.toggle(),
    ArrowLeft: (event) => (event.shiftKey ? transport.jump(-1) : cursor.step(-1)),
    ArrowRight: (event) => (event.shiftKey ? transport.jump(1) : cursor.step(1)),
    Home: () => cursor.go(0),
    End: () => cursor.go(cursor.end),
  };
  document.addEventListener("keydown", (event) => {
    const users = event.key === " " ? "input, select, dialog, button, summary" : "input, select, dialog";
    const isTaken =
      event.altKey || event.ctrlKey || event.metaKey || (event.target instanceof Element && event.target.closest(users));
    if (isTaken || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key](event);
  });
}

/** @param {Flight[]} flights */
function build(flights) {
  const [flight] = flights;
  const { pairing, forms } = flight.about;
  const cursor = new Cursor(flights, () => {
    drawState(flight);
    for (const part of [transport, ...parts, side, views]) part.draw();
    document.body.dataset.drawn = String(cursor.time);
  });
  const transport = new Transport(flight, cursor);
  const parts = [new Timeline(flights, cursor), new Panel(flight, cursor)];
  byId("transport").append(transport.element);
  byId("timeline").append(parts[0].element);
  byId("panel").append(parts[1].element);

  const makers = {
    ...(pairing && { Compare: () => new CompareView(flights, cursor, pairing) }),
    Path: () => new PathView(flights, cursor),
    Search: () => new SearchView(flight, cursor),
    Charts: () => new ChartsView(flights, cursor),
    Navigation: () => new NavigationView(flight, cursor),
  };
  const views = new Tabs(byId("tabs"), byId("views"), makers, (name) => {
    history.replaceState(null, "", `#${name}`);
    cursor.changed();
  });
  if (Object.hasOwn(makers, location.hash.slice(1))) views.name = location.hash.slice(1);
  const sideMakers = {
    Events: () => new Events(flight, cursor),
    ...(forms && {
      Command: () => new OrderForm(flight, "command", forms.command),
      Fault: () => new OrderForm(flight, "fault", forms.fault),
    }),
  };
  const side = new Tabs(byId("side-tabs"), byId("side"), sideMakers, () => cursor.changed());

  bindKeys(cursor, transport);
  new ResizeObserver(() => cursor.changed()).observe(byId("views"));
  if (pairing?.time) cursor.go(pairing.time);
  return cursor;
}

async function open() {
  const about = await ask("about");
  document.title = `${about.title} · Guidance`;
  say(byId("title"), about.title);
  if (about.warnings.length > 0) warn(about.warnings.join("\n"));

  const flights = about.flights.map((_, index) => new Flight(about, index));
  const [flight] = flights;
  await Promise.all(flights.map((each) => each.catchUp()));
  while (flight.cycles.count === 0 && flight.isFlying) {
    say(byId("state"), "loading the computer");
    await flight.catchUp();
  }
  drawState(flight);
  if (flight.cycles.count === 0) return;

  const cursor = build(flights);
  cursor.changed();

  // After the first picture, which the rehearsal would hold up.
  requestAnimationFrame(() => flight.fetchPlan().then(() => cursor.changed(), warn));

  // It goes on asking after the end, which is how the tool knows that the page is open.
  while (flight.live) {
    const wasFlying = flight.isFlying;
    await flight.catchUp();
    if (wasFlying && cursor.follows) cursor.keepInSight();
    else if (wasFlying) cursor.changed();
  }
}

open().catch(warn);
