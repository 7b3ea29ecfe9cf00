// Columns of numbers that only name their rows: serial numbers, batches and dates.
import type { Column, Table } from "../tables/table.ts";
import { isCalendarName, isDateName, isIndexName, isSpecimenName, isValueName, sideIn } from "../words.ts";
import { namesBatches } from "./batch-column.ts";

const WHOLE = /^\d+([.,]0+)?$/;

const within = (x: number, from: number, to: number) => x >= from && x <= to;

/** From 1970 to 2070: as a spreadsheet's days, as 20240701, or as Unix's seconds or milliseconds. */
const couldBeDate = (x: number) =>
  within(x, 25_569, 62_093) || within(x, 19_700_101, 20_700_101) || within(x, 3e8, 3.2e9) || within(x, 3e11, 3.2e12);

export function labelsRows(column: Column, { columns, body, kind }: Table): boolean {
  const { name, headed, distinct, at } = column;
  if (namesBatches(column)) return true;
  const whole = [...distinct].every((cell) => WHOLE.test(cell));
  if (isCalendarName(name)) return whole;
  if (sideIn(name) || isValueName(name) || (kind === "list" && /\d$/.test(name))) return false;
  const all = body.slice(0, 1000).flatMap(({ cells }) => (cells[at] ? Number(cells[at].replace(",", ".")) : []));
  const [first = 0, last = 0] = [all[0], all.at(-1)];
  const steps = all.slice(1).map((x, i) => x - (all[i] as number));
  if (isDateName(name) && all.every(couldBeDate)) return true;
  if (headed && isIndexName(name) && [...distinct].every((cell) => WHOLE.test(cell.replace(/[a-z]$/i, ""))))
    return true;
  if (whole && first <= 1 && isSpecimenName(name) && steps.every((step) => step > 0)) return true;
  const counts = whole && all.length > 2 && steps.every((step) => step === 1);
  // "Pull 1" is two cells where spaces separate them.
  if (counts && first <= 1 && (at === 0 || headed || columns[at - 1]?.holds === "text")) return true;
  // Under any other name it takes a named sample beside them, and then days must be recent and in order.
  const days = whole && first >= 40_000 && last <= 50_000 && last - first < 1000 && steps.every((step) => step >= 0);
  return all.length > 3 && (counts || days) && columns.some((other) => sideIn(other.name));
}
