// How long the slowest answers take: among random requests, and on much data.
import { execFileSync } from "node:child_process";
import { answer, InputError } from "../../lib/index.js";
import { randomRequest } from "../random-requests.js";
import { atMost, heading, row, shown } from "./table.js";
import { bestOf, milliseconds } from "./workloads.js";

const REQUESTS = 400;

/** Milliseconds on one worker, for an answer or a refusal. */
export const timeOf = (ask, request) =>
  milliseconds(() =>
    ask(request, { workers: 1 }).catch((error) => {
      if (error.name !== InputError.name) throw error;
    }),
  );

/** In a process of its own, so that its peak memory is known. */
export function millionValues(folder = ".") {
  const program = `import { estimate } from "${folder}/lib/index.js";
    import { lognormal, uniforms, weibull } from "./tests/sources.js";
    const auto = (source, seed) => ({ family: "auto", data: source.draw(uniforms(seed), 1e6) });
    const request = { strength: auto(weibull(12, 100), 1), stress: auto(lognormal(45, 0.2), 2) };
    const start = performance.now();
    await estimate(request, { workers: 1 });
    console.log(JSON.stringify({ time: performance.now() - start, memory: process.resourceUsage().maxRSS / 1000 }));`;
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" }));
}

export async function waits() {
  heading(`${REQUESTS} random requests`);
  const times = [];
  for (let seed = 0; seed < REQUESTS; seed++) {
    const { request } = await randomRequest(seed);
    times.push((await bestOf({ time: () => timeOf(answer, request) }, 2)).time);
  }
  times.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.99].map((share) => times[Math.floor(share * REQUESTS)]);
  row("The median; the slowest", `${shown(median)} ms; ${shown(times.at(-1))} ms`);
  atMost("The 99th percentile over the median", slow / median, 30, `${shown(slow)} ms`);
  const { time, memory } = millionValues();
  row("`auto` on a million values a side", `${shown(time / 1000)} s, ${shown(memory)} MB`);
}
