// Dates and times of day, as far as they must be understood to be compared.
import type { DATE_ORDERS } from "../types.ts";

export type DateOrder = (typeof DATE_ORDERS)[number];

/** The year, month, day, hour, minute and second, as far as they are written. */
export type Moment = number[];

/** By their first letters, in English, German, French and Spanish. */
const MONTHS = "jan|ene feb|f[eé]v m[aä]r|mrz a[pbv]r ma[iy] jun|juin jul|juil a[ou][guû]|ago sep o[ck]t nov d[eéi][cz]"
  .split(" ")
  .map((names) => new RegExp(`^(${names})\\p{L}{0,6}$`, "iu"));

const CLOCK = /(?:^|[T\s,]+)(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?([ap]m)? ?(Z|UTC|GMT)?([-+]\d\d:?\d\d)?$/i;

function clockOf([, hours, minutes, seconds, half]: RegExpExecArray): number[] {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return [hour, Number(minutes), ...(seconds ? [Number(seconds.replace(",", "."))] : [])];
}

/** Hours, minutes and perhaps seconds, of a time of day or a duration that stands alone. */
export function clockIn(text: string): number[] | undefined {
  const clock = text.length < 30 ? CLOCK.exec(text) : null;
  return clock?.index === 0 ? clockOf(clock) : undefined;
}

/** What a date's time says of its zone, if anything. */
export const zoneIn = (text: string): string | undefined => {
  const [, , , , , named, offset] = CLOCK.exec(text) ?? [];
  return offset?.replace(":", "") ?? (named && "+0000");
};

function dayOf(year = "", month = "", day?: string): Moment | undefined {
  if (!/^(\d\d){1,2}$/.test(year) || !/^\d\d?$/.test(month) || !/^\d\d?$/.test(day ?? "1")) return undefined;
  // POSIX puts years of two digits between 1969 and 2068.
  const whole = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const date = new Date(Date.UTC(whole, Number(month) - 1, Number(day ?? 1)));
  if (date.getUTCMonth() !== Number(month) - 1) return undefined;
  return [whole, Number(month), ...(day ? [Number(day)] : [])];
}

function dayIn(text: string, order: DateOrder): Moment | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th)\b/, "").split(/[-/.,\s]+|(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d)/u);
  const [first = "", second = "", third, ...rest] = words;
  if (rest.length > 0) return undefined;
  const named = words.findIndex((word) => /^\p{L}/u.test(word));
  if (named >= 0) {
    const month = `${1 + MONTHS.findIndex((own) => own.test(words[named] as string))}`;
    const [early = "", late] = words.filter((_, i) => i !== named);
    if (!late) return early.length === 4 ? dayOf(early, month) : undefined;
    return early.length === 4 ? dayOf(early, month, late) : dayOf(late, month, early);
  }
  if (third === undefined) {
    if (/^\d{4}[-/]\d\d$/.test(text)) return dayOf(first, second);
    return /^\d\d?[-/]\d{4}$/.test(text) ? dayOf(second, first) : undefined;
  }
  if (first.length === 4 || (order === "ymd" && third.length < 4)) return dayOf(first, second, third);
  if (order === "ymd") return undefined;
  return order === "dmy" ? dayOf(third, second, first) : dayOf(third, first, second);
}

/** `order` counts only where the text does not show its own. */
export function momentIn(text: string, order: DateOrder): Moment | undefined {
  if (text.length > 50) return undefined;
  const clock = CLOCK.exec(text);
  const day = dayIn(text.slice(0, clock?.index).trim(), order);
  return day && clock ? (day.length === 3 ? [...day, ...clockOf(clock)] : undefined) : day;
}

/** A bound stands for all of its day or month, so a moment within that is equal to it. */
export function compareMoments(own: Moment, bound: Moment): number {
  for (const [i, part] of bound.entries()) {
    const difference = (own[i] ?? (i < 3 ? 1 : 0)) - part;
    if (difference !== 0) return difference;
  }
  return 0;
}

export function momentText(moment: Moment): string {
  const padded = moment.map((part) => `${part}`.padStart(2, "0"));
  return `${padded.slice(0, 3).join("-")} ${padded.slice(3).join(":")}`.trim();
}
