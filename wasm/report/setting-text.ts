// The value of a request's field, short enough for a cell of a table.
import { isObject } from "../request/shapes.ts";
import type { Population } from "../request/types.ts";
import { familyInSentence } from "./families.ts";

/** With a run of three or more as papers write it: (5, 0*4). */
function listText(items: unknown[]): string {
  const runs: { text: string; count: number }[] = [];
  for (const text of items.map((item) => settingText(item))) {
    const last = runs.at(-1);
    if (last?.text === text) last.count++;
    else runs.push({ text, count: 1 });
  }
  const parts = runs.flatMap(({ text, count }) => (count > 2 ? `${text}*${count}` : Array(count).fill(text)));
  return `(${parts.join(", ")})`;
}

export function settingText(value: unknown, field = ""): string {
  if (value === undefined || value === null) return "none";
  if (/\.(family|truthFamily)$/.test(field)) return familyInSentence(value as Population["family"]);
  if (Array.isArray(value)) return value.length > 0 ? listText(value) : "none";
  if (!isObject(value)) return typeof value === "number" ? `${Number(value.toPrecision(12))}` : `${value}`;
  const given = Object.entries(value).filter(([, own]) => own !== undefined);
  return given.map(([key, own]) => `${key} ${settingText(own, `.${key}`)}`).join(", ") || "none";
}

/** Whether a cell's samples, true values or system show the field, whatever set it. */
export const isOfTheDesign = (field: string): boolean =>
  /^system\b|^dependence\.truth$|^(strength|stress|variables\.[^.]+)\.(data|truth)\b/.test(field);

/** "strength prior for shape", or "prior for shape" where it is set on both sides. */
export function fieldsTitle(fields: string[]): string {
  const words = fields.map((field) =>
    field
      .replace(/^variables\./, "")
      .replace(/\.(data|fixed)\./, ".")
      .replace(/\.priors\.([^.]+)(\.\w+)?$/, "$2.prior for $1")
      .split("."),
  );
  const rests = new Set(words.map((own) => own.slice(1).join(" ")));
  return words.length > 1 && rests.size === 1 && !rests.has("")
    ? [...rests].join()
    : words.map((own) => own.join(" ")).join(", ");
}
