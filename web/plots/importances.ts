import { rect, text } from "@observablehq/plot";
import { type EventResult, variablesOf } from "stress-strength";
import { numeric, percent, tableOf } from "stress-strength/report";
import { COLOURS, type Picture, shortened } from "./picture.ts";

/** The rest are drawn as one. */
const MOST_BARS = 12;

interface Shares {
  key: string;
  importance?: number;
  dataShare?: number;
}

const KINDS = [
  { share: "importance", name: "Importance", fill: COLOURS.failure },
  { share: "dataShare", name: "Data share", fill: COLOURS.muted },
] as const;

function pooled(rows: Shares[]): Shares[] {
  if (rows.length <= MOST_BARS) return rows;
  const rest = rows.slice(MOST_BARS - 1);
  const sum = (share: "importance" | "dataShare") =>
    rest.some((row) => row[share] !== undefined) ? rest.reduce((all, row) => all + (row[share] ?? 0), 0) : undefined;
  const others = { key: `${rest.length} others`, importance: sum("importance"), dataShare: sum("dataShare") };
  return [...rows.slice(0, MOST_BARS - 1), others];
}

/** Nothing if no variable has a share, as where the design cannot fail. */
export function importances(result: EventResult): Picture | undefined {
  const variables = variablesOf(result);
  // The only sample has all of the doubt, which tells nothing.
  const several = variables.filter(({ variable }) => variable.dataShare !== undefined).length > 1;
  const all = variables
    .map(({ key, variable: { importance, dataShare } }): Shares => ({ key, importance, ...(several && { dataShare }) }))
    .filter(({ importance, dataShare }) => (importance ?? dataShare) !== undefined)
    .sort((a, b) => (b.importance ?? 0) - (a.importance ?? 0));
  if (all.length === 0) return undefined;
  const rows = pooled(all);
  const kinds = KINDS.filter(({ share }) => rows.some((row) => row[share] !== undefined));
  const band = 12 + 15 * kinds.length;
  const title = "Which variable matters";
  const meanings = {
    importance: "Importance is a variable's share of the scatter that leads to failure: narrow the largest first.",
    dataShare: "The data share is its sample's part in the doubt about R: test more of the largest first.",
  };
  return {
    title,
    caption: kinds.map(({ share }) => meanings[share]).join(" "),
    table: () =>
      tableOf(
        title,
        ["Variable", ...kinds.map(({ name }) => name)],
        all.map((row) => [row.key, ...kinds.map(({ share }) => numeric(row[share], percent(row[share])))]),
      ),
    options(width) {
      const names = rows.map(({ key }) => shortened(key, width / 28));
      const bars = kinds.map(({ share, name, fill }, k) => {
        const own = rows.flatMap((row, i) => (row[share] === undefined ? [] : { x: row[share], y: i * band + 15 * k }));
        const [x, y] = [own.map((bar) => bar.x), own.map((bar) => bar.y + 12)];
        return [
          rect(own, { x1: 0, x2: x, y1: y.map((at) => at - 6), y2: y.map((at) => at + 6), fill, fillOpacity: 0.85 }),
          text(own, { x, y, text: x.map((at) => percent(at, 0)), textAnchor: "start", dx: 4 }),
          text([`■ ${name}`], { frameAnchor: "top-left", dx: 100 * k, dy: -18, fill, fontWeight: 600 }),
        ];
      });
      const middles = rows.map((_, i) => i * band + band / 2 - 1);
      return {
        height: 28 + band * rows.length,
        marginLeft: 16 + 7.5 * Math.max(...names.map(({ length }) => length)),
        marginRight: 42,
        marginBottom: 4,
        x: { axis: null, domain: [0, 1] },
        y: { axis: null, domain: [band * rows.length, 0] },
        marks: [bars, text(names, { x: () => 0, y: middles, text: names, textAnchor: "end", dx: -8, fontWeight: 600 })],
      };
    },
  };
}
