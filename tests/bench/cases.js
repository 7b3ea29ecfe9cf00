// Many cases from one table: the time must grow in proportion.
import { casesFrom, estimate, read } from "../../lib/index.js";
import { normal, uniforms } from "../sources.js";
import { against, atMost, heading, shown } from "./table.js";
import { bestOf, milliseconds } from "./workloads.js";

/** Twelve strengths for each case. */
function tableOf(count) {
  const u = uniforms(1);
  const rowsOf = (i) =>
    normal(500, 15)
      .draw(u, 12)
      .map((x) => `part ${i},${x.toFixed(1)}`);
  return ["Part,Strength", ...Array.from({ length: count }, (_, i) => rowsOf(i)).flat()].join("\n");
}

const timeOf = (text, workers) => () =>
  milliseconds(async () => {
    const reading = await read(text, { by: "Part" });
    const { cases } = casesFrom([{ field: "strength", cases: reading.cases.strength }]);
    await estimate({ strength: { family: "normal" }, stress: { constant: 420 }, target: 0.99, cases }, { workers });
  });

export async function manyCases() {
  heading("Many cases, read and judged");
  const [few, many] = [100, 1000].map(tableOf);
  const ms = await bestOf({ few: timeOf(few, 1), many: timeOf(many, 1), two: timeOf(many, 2) });
  atMost("Ten times the cases, to 1,000: time", ms.many / ms.few, 12, `${shown(ms.many)} ms`);
  against("Two workers against one", ms.many, ms.two, undefined, "ms");
}
