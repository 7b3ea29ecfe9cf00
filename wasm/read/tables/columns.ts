// What each column of a table holds, by its cells and its heading.
import { cellAt, isPlainAt, type Row } from "../grid/grid.ts";
import { isDatum, isDuration, isOpenEnd } from "../numbers.ts";
import {
  flagValue,
  isCountName,
  isIndexName,
  isMissing,
  isValueName,
  mentionsCensoring,
  saysCensored,
  saysFailed,
  saysStatus,
  sideIn,
} from "../words.ts";
import { type Column, type Layout, MOST_DISTINCT } from "./table.ts";

function survey(body: Row[], at: number) {
  const distinct = new Set<string>();
  const found = { distinct, present: 0, numbers: 0, durations: 0, steps: 0, censorings: 0 };
  let previous = Number.NaN;
  for (let i = 0; i < body.length; i++) {
    const plain = isPlainAt(body[i] as Row, at);
    if (plain && distinct.size === MOST_DISTINCT && found.steps < found.present) {
      found.present++;
      found.numbers++;
      continue;
    }
    const cell = cellAt(body[i] as Row, at);
    // A star is a missing value or an open end.
    if (!plain && (isMissing(cell) || cell === "*")) continue;
    found.present++;
    if (plain || isDatum(cell) || isOpenEnd(cell) || /^\d+[):]$/.test(cell)) found.numbers++;
    else if (!distinct.has(cell) && !/^\w{0,3}\d+$/.test(cell) && mentionsCensoring(cell)) found.censorings++;
    if (!plain && isDuration(cell)) found.durations++;
    if (distinct.size < MOST_DISTINCT) distinct.add(cell);
    if (found.steps < found.present - 1) continue;
    const position = /^\d+[.):]?$/.test(cell) ? Number.parseInt(cell, 10) : Number.NaN;
    if (position === previous + 1 || (found.present === 1 && position <= 1)) found.steps++;
    previous = position;
  }
  return found;
}

function holdsFlags(
  name: string,
  at: number,
  { distinct, present, numbers, censorings }: ReturnType<typeof survey>,
): boolean {
  const values = [...distinct].map(flagValue);
  const [flagLike, text] = [values.every(Boolean), numbers * 2 < present];
  const codes = [...distinct].every((cell) => /^(-1|[0-3])([.,]0+)?$/.test(cell));
  if (saysCensored(name)) return flagLike || text || codes;
  if (saysStatus(name)) return flagLike || text || distinct.size <= 3;
  if (saysFailed(name) && flagLike) return true;
  if (sideIn(name) || present === 0) return false;
  // Whatever the heading, a run-out must never pass for a failure.
  if (text && (censorings > 0 || (flagLike && values.includes("failed") && values.includes("censored")))) return true;
  // A lone N after each value is a newton.
  return !name && at > 0 && flagLike && present > 2 && [...distinct].join() !== "N";
}

function describe({ names, body }: Layout, at: number): Column {
  const name = names[at] ?? "";
  const found = survey(body, at);
  const { distinct, present, numbers, durations, steps } = found;
  const whole = [...distinct].every((cell) => /^\d+([.,]0{1,2})?$/.test(cell));
  // A frequency that never changes is the machine's.
  const steady = /^freq/i.test(name) && distinct.size === 1 && !distinct.has("1");
  const holds = (): Column["holds"] => {
    if (present > 0 && whole && isCountName(name) && !steady) return "counts";
    if (holdsFlags(name, at, found)) return "flags";
    if (present === 0) return sideIn(name) ? "values" : "nothing";
    if (sideIn(name)) return "values";
    if (numbers * 2 < present) return "text";
    if (!name && [...distinct].every((cell) => /^\d+:$/.test(cell))) return "index";
    if (durations * 2 > present) return "durations";
    if (isValueName(name) || saysFailed(name) || saysCensored(name)) return "values";
    return (steps === present && present > 2 && (at === 0 || name)) ||
      (name && isIndexName(name) && whole && ![...distinct].some((cell) => /\D/.test(cell)))
      ? "index"
      : "values";
  };
  return { at, name: name || `column ${at + 1}`, headed: name !== "", holds: holds(), distinct };
}

export const columnsOf = (layout: Layout): Column[] =>
  Array.from({ length: layout.width }, (_, at) => describe(layout, at));

export const holding = (columns: Column[], holds: Column["holds"]): Column[] =>
  columns.filter((column) => column.holds === holds);
