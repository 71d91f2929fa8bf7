// The answers of Server/Api.cs. Times are mission seconds, lengths km and speeds km/s.

type Vec = [number, number, number];

interface Term {
  name: string;
  meaning: string;
  advice: string | null;
}

interface KeyForm {
  key: string;
  choices: string[] | null;
  example: string | null;
}

interface TableForm {
  word: string;
  keys: KeyForm[];
}

interface Pairing {
  shown: string;
  other: string;
  verdict: string;
  notes: string[];
  moves: string[];
  differs: boolean;
  cycle: number | null;
  time: number | null;
}

interface About {
  title: string;
  warnings: string[];
  flights: string[];
  columns: string[];
  glossary: Record<string, Record<number, Term>>;
  baud: number;
  pairing: Pairing | null;
  forms: { command: TableForm[]; fault: TableForm[] } | null;
}

interface SkyLoad {
  epochUtc: string;
  span: number;
  earthRadius: number;
  earthFlattening: number;
  earthSpin: number;
  moonRadius: number;
  moon: number[];
  axes: { sun: Vec; earthPole: Vec; greenwich: Vec; moonPole: Vec }[];
}

interface Load {
  sky: SkyLoad | null;
  steps: string[];
}

interface Plan {
  path: number[];
  burns: { name: string; time: number }[];
}

interface Mark {
  time: number;
  kind: string;
  text: string;
  code?: number | null;
  solve?: number | null;
}

interface Miss {
  t: number;
  r: number;
  late: number;
}

interface Trial {
  solve: number;
  time: number;
  step: string;
  isOnBPlane: boolean;
  stage: number;
  outcome: number;
  ignition: number;
  burnTime: number;
  yaw: number;
  miss: Miss | null;
}

interface MoonDisc {
  t: number;
  r: number;
  radius: number;
  impactRadius: number;
}

interface Solution {
  solve: number;
  time: number;
  text: string;
  converged: boolean;
  moon: MoonDisc | null;
}

interface Pace {
  rate: number | null;
  paused: boolean;
}

interface Live extends Pace {
  link: { name: string; baud: number; resends: number } | null;
  cycleMs: number | null;
  orders: Mark[];
  ending: { outcome: string; reason: string; digest: string } | null;
}

interface News {
  live: Live | null;
  story: { cycles: number; marks: Mark[]; trials: Trial[]; solutions: Solution[] };
}

interface Field {
  name: string;
  unit: string | null;
  codes: string | null;
  isSteady: boolean;
  source: { name: string; codes: string | null } | null;
}

interface PairedCycle {
  shownCycle: number;
  otherCycle: number;
  fields: { name: string; shown: string | null; other: string | null; unit: string | null; change: string | null }[];
}

interface Answers {
  about: About;
  load: Load | null;
  plan: Plan | null;
  news: News;
  fields: Field[];
  pair: PairedCycle;
  pace: Pace;
  command: { time: number; text: string };
  fault: { time: number; text: string };
  scenario: { path: string };
}

/** A part of the page. It draws itself again whenever the cursor or the flight has changed. */
interface Part {
  element: HTMLElement;
  draw(): void;
}
