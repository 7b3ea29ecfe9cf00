// What a cell's number format says of its meaning. How it rounds is of no account: the stored digits are used.

export interface Display {
  /** A duration is stored in days, and so is a date, from the workbook's epoch. */
  kind?: "percent" | "date" | "duration";
  /** A sign of censoring that is shown and not stored. */
  mark?: "+" | ">" | "<";
}

/** The marks in the text that a number is shown as. A + in front is a sign, and arrows and +/- are ornaments. */
export function markIn(shown: string): Display["mark"] {
  if (shown.length > 200 || !/[<>≤≥+]/.test(shown)) return undefined;
  const [, before = "", after = ""] = /^([^\d#?]*).*[\d#?]([^\d#?]*)$/s.exec(shown.replace(/["\\]/g, "")) ?? [];
  const [, sign] = (!/[<>]/.test(after) && /^[^-<>=]*([<>≤≥])=?[\s$€£.-]*$/.exec(before)) || [];
  if (sign && !/<-\s/.test(before)) return /[>≥]/.test(sign) ? ">" : "<";
  return /^[^-+±−]*\+[^-+/±−]*$/.test(after) ? "+" : undefined;
}

const LITERAL = /"[^"]*"|\\.|[_*]./g;

function displayOf(section: string): Display | undefined {
  const code = section.replace(LITERAL, "").replace(/\[(?![hms]+\])[^\]]*\]|General|E[-+]/gi, "");
  if (/[dy]/i.test(code)) return { kind: "date" };
  const kind = /[hs]|\[m+\]/i.test(code)
    ? "duration"
    : /m/i.test(code)
      ? "date"
      : code.includes("%")
        ? "percent"
        : undefined;
  const mark = markIn(
    section.replace(/\[[^\]]*\]|[_*]./g, "").replace(/"[^"]*"|General|[hms]/gi, (own) => (own[0] === '"' ? own : "0")),
  );
  return kind || mark ? { kind, mark } : undefined;
}

const CONDITION = /\[(<>|<=|>=|<|>|=)(-?[\d.]+)\]/;

function holds(section: string, x: number): boolean | undefined {
  const [, sign, bound] = CONDITION.exec(section) ?? [];
  if (!sign) return undefined;
  return sign.includes(x < Number(bound) ? "<" : x > Number(bound) ? ">" : "=");
}

/** Nothing for a format under which every number means itself. */
export function formatOf(code: string): ((x: number) => Display | undefined) | undefined {
  const sections = (code.match(/(?:"[^"]*"|\\.|[^;])+/g) ?? []).slice(0, 3).filter((own) => !own.includes("@"));
  // In 0.0+;0.0- the plus is the number's sign.
  const signed = /[\d#?][^\d#?]*[-−][^\d#?]*$/.test(
    sections[1]?.replace(/\[[^\]]*\]|[_*]./g, "").replace(/General/i, "0") ?? "",
  );
  const displays = sections.map(displayOf).map((own) => (signed && own?.mark === "+" ? { kind: own.kind } : own));
  if (!displays.some(Boolean)) return undefined;
  if (CONDITION.test(code)) return (x) => displays[sections.findIndex((own) => holds(own, x) ?? true)];
  return (x) => displays[x < 0 && sections.length > 1 ? 1 : x === 0 && sections.length > 2 ? 2 : 0];
}

/** The formats that a workbook knows by number, as far as they bear on the meaning. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm:ss";
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy-mm-dd" : "General";
}

function durationText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * 86_400_000);
  const minutes = Math.floor(milliseconds / 60_000);
  const seconds = (milliseconds % 60_000) / 1000;
  const clock = `${Math.floor(minutes / 60)}:${`${minutes % 60}`.padStart(2, "0")}`;
  return `${days < 0 ? "-" : ""}${clock}:${seconds < 10 ? "0" : ""}${seconds}`;
}

/** A number as the later stages would meet it in a text file. */
export function shownAs(value: number, { kind, mark }: Display, epoch: 1900 | 1904): string {
  if (kind === "date") {
    const date = new Date(Math.round((value - (epoch === 1904 ? 24_107 : 25_569)) * 86_400) * 1000);
    return (date.toJSON() ?? "not a date").replace(/T00:00:00.*|\.000Z/, "");
  }
  const text =
    kind === "duration"
      ? durationText(value)
      : kind === "percent"
        ? `${Number((100 * value).toPrecision(15))}%`
        : `${value}`;
  return mark === "+" ? `${text}+` : `${mark ?? ""}${text}`;
}
