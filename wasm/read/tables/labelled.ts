// Values that have a label each, as in "Pull 1: 742.6 N". They are a table of two columns.
import { quote } from "../../errors.ts";
import type { Grid, Row } from "../grid/grid.ts";
import { isDatum, startsLikeNumber } from "../numbers.ts";
import { summaryLabelIn } from "../summaries/find.ts";
import { COMMENT, isMissing, isSummary, sideIn } from "../words.ts";
import type { Layout } from "./table.ts";

interface Item {
  line: number;
  label: string;
  value: string;
  remark: string;
  /** The nearest line of words above it. */
  title: string;
}

const ITEM =
  /^(?:[-*•] )?([\p{L}#][^:=,;\t]{0,50}?)(?:\s*[:=]|\s[-—]\s)\s*([^:=\t]{1,50}?)(?:\s+\((\p{L}[^()]*)\))?[.,;]?$/u;
const NUMBERED = /^(.*?)[\s#_-]*(?:\d+[a-z]?|(?<=\s)[A-Z])((?: ?[([].*)?)$/;

/** "Pull" of "Pull 1" or "Pull A". */
const stemOf = ({ label }: Item) => NUMBERED.exec(label)?.slice(1).join("");

function itemsIn(text: string, line: number, title: string): Item[] | undefined {
  const items = text.split(/[,;]\s+(?=\p{L})/u).map((part) => {
    const [, label = "", value = "", remark = ""] =
      ITEM.exec(part.replace(/^(\d+)[.)]\s+(?=\S+( \p{L}+)?$)/u, "#$1: ")) ?? [];
    return { line, label, value, remark, title };
  });
  // 412 398 may be two values of a list. A slip, such as 74l.6, is refused later on.
  const single = (value: string) => !/(\d,?|\p{L}[,;]) [-\d]|,.*,/u.test(value) || /^[([]/.test(value);
  const holdsValue = ({ value }: Item) =>
    value && (isMissing(value) || (single(value) && (isDatum(value) || startsLikeNumber(value))));
  return items.every(holdsValue) ? items : undefined;
}

/** From the first item of a series; or all of them, if they share a unit and nothing says that they are facts. */
function sampleAmong(items: Item[]): Item[] {
  const stems = items.slice(0, 200).map(stemOf);
  const from = stems.findIndex((stem, i) => stem !== undefined && stems.indexOf(stem, i + 1) > 0);
  if (from >= 0) return items.slice(from);
  const units = new Set(
    items.filter(({ label }) => !isSummary(label)).map(({ value }) => value.replace(/^[\d\s.,<>]*|\+$/g, "")),
  );
  const plain = items.filter(({ label }) => !isSummary(label) && !sideIn(label));
  return units.size === 1 && plain.length > 2 && !items.some(({ label }) => sideIn(label)) ? items : [];
}

/** Nothing if the text has numbers in any other form below its first labelled value. */
export function labelledLayout(grid: Grid): { layout: Layout; grid: Grid } | undefined {
  const text = grid.sheet ? "" : grid.text();
  if (!/[\p{L}\d)\]](\s*[:=]| [-—] )\s*[-<>.]*\d|^1\) +\d/mu.test(text.slice(0, 20_000))) return undefined;
  const items: Item[] = [];
  let title = "";
  for (const [i, own] of text.split("\n").entries()) {
    const line = own.trim();
    if (!line || (COMMENT.test(line) && !/^#\d/.test(line))) continue;
    const found = line.length < 10_000 ? itemsIn(line, i + 1, title) : undefined;
    if (found) items.push(...found);
    else if (!/^\p{L}/u.test(line) || /\d[.,]\d|\d[\s,;]+\d|[:=]\s*\S*\d/.test(line.replace(/^date\b.*/i, "")))
      return undefined;
    else title = line.replace(/\s*:$/, "");
  }
  const sample = sampleAmong(items);
  const [first] = sample;
  if (!first) return undefined;
  let group = "";
  const groups = sample.map((item, i) => {
    const stem = stemOf(item) ?? "";
    // "Load 1" under "Strength" is one of the strengths.
    if (item.title !== sample[i - 1]?.title || !sideIn(item.title))
      group = sideIn(item.title) || !sideIn(stem) ? item.title : stem;
    return group;
  });
  const grouped = new Set(groups).size > 1;
  const rows: Row[] = sample.map(({ line, label, value, remark }, i) => ({
    line,
    cells: [
      label.replace(groups[i] ?? "", "").trim() || label,
      ...(grouped ? [groups[i] || "untitled"] : []),
      value,
      remark,
    ],
  }));
  const names = ["specimen", ...(grouped ? ["group", "value"] : [groups[0] || "value"]), "remark"];
  const [summaries, body] = [rows.filter(summaryLabelIn), rows.filter((row) => !summaryLabelIn(row))];
  const above = items.slice(0, items.indexOf(first)).slice(0, 10);
  const notes = above.map(
    ({ line, label, value }) => `Skipped line ${line} as a title: ${quote(`${label} ${value}`)}.`,
  );
  return {
    layout: { title: "", names, headingLines: [], body, summaries, asides: [], width: names.length, notes },
    grid: { ...grid, rows },
  };
}
