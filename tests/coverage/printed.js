// Runs the presets, and prints how many printed figures of each kind reproduce: the table of docs/studies.md.
// Usage: node tests/coverage/printed.js [PATTERN]
import { build } from "esbuild";
import { study } from "../../lib/index.js";

/** The runs behind each paper's figures, whose Monte Carlo error adds to ours. */
const PAPER_RUNS = { rao: 3000, ashour: 1000, mahmoudi: 5000, kazemi: 10_000 };

const builtPackage = {
  name: "built package",
  setup: (on) =>
    on.onResolve({ filter: /^stress-strength/ }, ({ path }) => ({ path: import.meta.resolve(path), external: true })),
};

const contents = 'export * from "./presets.ts"; export * from "./beside.ts";';
const { outputFiles } = await build({
  stdin: { contents, resolveDir: "web/study" },
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
  plugins: [builtPackage],
});
const { PRESETS, ours, printedValue } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

console.log("| Preset | Figure | Reproduce | First cell: ours | Printed |\n|---|---|--:|--:|--:|");
for (const [name, { request, printed }] of Object.entries(PRESETS)) {
  if (!new RegExp(process.argv[2] ?? "").test(name) || printed.length === 0) continue;
  const { cells } = await study(request);
  const paperRuns = Math.min(
    PAPER_RUNS[name.split("-")[0]],
    request.methods.includes("boot-p") ? request.runs : Infinity,
  );
  const kinds = new Map();
  for (const column of printed) {
    const kind = column.quantity === "R" ? `R: ${column.measure}, ${column.method}` : `Parameters: ${column.measure}`;
    const tally = kinds.get(kind) ?? { agreeing: 0, count: 0, first: [ours(cells[0], column).value, column.values[0]] };
    for (const [i, value] of column.values.map(printedValue).entries()) {
      const { value: found, error } = ours(cells[i], column);
      const rounding = 10 ** -Math.max(3, `${value}`.split(".")[1]?.length ?? 0);
      tally.agreeing += Number(
        Math.abs(found - value) <= 3 * error * Math.sqrt(1 + request.runs / paperRuns) + rounding,
      );
      tally.count++;
    }
    kinds.set(kind, tally);
  }
  for (const [kind, { agreeing, count, first }] of kinds) {
    console.log(`| ${name} | ${kind} | ${agreeing} of ${count} | ${Number(first[0].toPrecision(3))} | ${first[1]} |`);
  }
}
