// The reader's cost, each measured in a process of its own.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const [{ text: writer }] = buildSync({
  entryPoints: ["tests/read/workbook.ts"],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const { workbook } = await import(`data:text/javascript,${encodeURIComponent(writer)}`);

const labelled = (rows) => rows.map((row, i) => [i === 0 ? "specimen" : `T${i}`, ...row]);

/** Each kind of file, from its rows. */
const KINDS = {
  csv: (rows) => rows.join("\n"),
  xlsx: (rows) => workbook({ Data: rows }),
  column: (rows) => rows.map(([x]) => x).join("\n"),
  labelled: (rows) => labelled(rows).join("\n"),
  aligned: (rows) =>
    labelled(rows)
      .map((row) => row.map((cell) => `${cell}`.padStart(20)).join(""))
      .join("\n"),
};

/** Seconds, and megabytes at the peak above those of a reader that has read one value. */
export function readingCost(kind, count, library = "lib") {
  const rows = Array.from({ length: count }, (_, i) => [
    400 + ((i * 7919) % 10_007) / 100,
    300 + ((i * 104_729) % 9973) / 100,
  ]);
  rows.unshift(["strength", "stress"]);
  const folder = mkdtempSync(join(tmpdir(), "stress-strength-"));
  const file = join(folder, `data.${kind}`);
  writeFileSync(file, KINDS[kind](rows));
  const entry = JSON.stringify(pathToFileURL(resolve(library, "index.js")));
  // A child's maxRSS begins at its parent's on Linux, so the resident size is sampled instead.
  const program = `import { readFileSync } from "node:fs"; import { read } from ${entry};
    await read("strength 1.5");
    const [before, start] = [process.memoryUsage.rss(), performance.now()];
    let peak = before;
    setInterval(() => { peak = Math.max(peak, process.memoryUsage.rss()); }, 5).unref();
    await read(readFileSync(${JSON.stringify(file)}));
    console.log(JSON.stringify({ time: (performance.now() - start) / 1000, memory: (Math.max(peak, process.memoryUsage.rss()) - before) / 1e6 }));`;
  try {
    return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", program]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// `node tests/bench/reading.js OTHER/lib` compares this build with another, in turns, by the least of five times.
if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [other] = process.argv.slice(2);
  if (!other) throw new Error("give the lib folder of the build to compare with");
  for (const kind of Object.keys(KINDS)) {
    const runs = Array.from({ length: 5 }, () => ["lib", other].map((library) => readingCost(kind, 2e5, library).time));
    const [own, theirs] = [0, 1].map((i) => Math.min(...runs.map((run) => run[i])));
    console.log(`${kind}: ${own.toFixed(2)} s against ${theirs.toFixed(2)} s, a ratio of ${(own / theirs).toFixed(2)}`);
  }
}
