// What the calculator's attributes mean.

import { InputError, SIDES } from "stress-strength";
import { quote } from "stress-strength/report";

const PANELS = [
  "examples",
  "data",
  "options",
  "answer",
  "densities",
  "intervals",
  "methods",
  "parameters",
  "fit",
  "compare",
  "coverage",
  "design",
  "export",
  "share",
  "solution",
  "exercise",
] as const;

/** Each lock, and the settings that it holds. */
const LOCKS = {
  data: [],
  family: [
    "common",
    "dependence",
    ...SIDES.flatMap((side) => ["family", "fixed", "outliers"].map((key) => `${side}.${key}`)),
  ],
  system: ["system", "stress.repeats", "strength.limits", "stress.limits"],
  level: ["level", "sided"],
  methods: ["methods", "replicates", "seed", "linex", "entropy", ...SIDES.map((side) => `${side}.priors`)],
  target: ["target"],
};

/** `all` leaves the required R open, so that a reader can still ask a question of a fixed analysis. */
const ALL_LOCKS = Object.keys(LOCKS).filter((lock) => lock !== "target");

export type Panel = (typeof PANELS)[number];
export type Lock = keyof typeof LOCKS;

export interface Setup {
  shows(panel: Panel): boolean;
  locked(lock: Lock): boolean;
  anyLocked: boolean;
  compact: boolean;
  /** Whether the author has chosen the panels. */
  chosen: boolean;
  lockedPaths: string[];
}

/** No word at all means `all`. */
function wordsIn(attribute: string, text: string, known: readonly string[], all = known): readonly string[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const stray = words.find((word) => word !== "all" && !known.includes(word));
  if (stray) throw new InputError(attribute, `${quote(stray)} is not one of all, ${known.join(", ")}`);
  if (words.length > 0 && !words.includes("all")) return words;
  const more = words.filter((word) => word !== "all" && !all.includes(word));
  return more.length > 0 ? [...all, ...more] : all;
}

export function setupOf(panels?: string | null, locked?: string | null, compact = false): Setup {
  const shown = wordsIn("panels", panels ?? (compact ? "data answer densities" : ""), PANELS);
  const locks = typeof locked === "string" ? wordsIn("locked", locked, Object.keys(LOCKS), ALL_LOCKS) : [];
  return {
    shows: (panel) => shown.includes(panel),
    locked: (lock) => locks.includes(lock),
    compact,
    chosen: shown !== PANELS,
    anyLocked: locks.length > 0,
    lockedPaths: locks.flatMap((lock) => LOCKS[lock as Lock]),
  };
}
