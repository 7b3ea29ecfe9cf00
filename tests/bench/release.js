// Against builds of earlier commits, to find what has become slower. These parts run only when they are named.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ours from "../../lib/index.js";
import { root } from "../../scripts/shell.js";
import * as from from "../sources.js";
import { against, heading, row, shown } from "./table.js";
import { bestOf, LINK, milliseconds, STUDIES, TURNS, tightGammas } from "./workloads.js";

const COMMIT = "02601d3";
const BEFORE_CHECKS = "8d9c595";
const folderOf = (commit) => `build/release-${commit}`;
const FOLDER = folderOf(COMMIT);

/** Builds a commit, and gives its package. */
function built(commit) {
  const cwd = join(root, folderOf(commit));
  if (!existsSync(join(cwd, "dist/index.html"))) {
    mkdirSync(cwd, { recursive: true });
    const input = execFileSync("git", ["archive", commit], { cwd: root, maxBuffer: 1e8 });
    execFileSync("tar", ["x"], { cwd, input });
    execFileSync(process.execPath, ["scripts/run.js", "build"], { cwd, stdio: ["ignore", 2, 2] });
  }
  return import(pathToFileURL(join(cwd, "lib/index.js")).href);
}

/** What the checks and the heavy tails add to an answer with the families not known. */
export async function costOfChecks() {
  const released = await built(BEFORE_CHECKS);
  const requests = Array.from({ length: 40 }, (_, seed) => {
    const u = from.uniforms(seed);
    const auto = (source) => ({ family: "auto", data: source.draw(u, 30) });
    return { strength: auto(from.weibull(12, 100)), stress: auto(from.lognormal(45, 0.2)) };
  });
  const time = (api) => () =>
    milliseconds(async () => {
      for (const request of requests) await api.estimate(request, { workers: 1 });
    });
  const { before, now } = await bestOf({ before: time(released), now: time(ours) });
  heading(`Against commit ${BEFORE_CHECKS}, which had no checks`);
  const times = `${shown(now / requests.length)} against ${shown(before / requests.length)} ms`;
  row("The time of `auto`, 30 values a side", `${shown(now / before)}× (${times})`, "at most 2×", now <= 2 * before);
}

export async function againstRelease(chromium) {
  const released = await built(COMMIT);
  const both = (work, turns) =>
    bestOf({ before: () => milliseconds(() => work(released)), now: () => milliseconds(() => work(ours)) }, turns);

  heading(`Against commit ${COMMIT}`);
  for (const [title, [request, least]] of Object.entries(STUDIES)) {
    const { before, now } = await both(
      (api) => api.study(request, { workers: 1 }),
      request.runs > 100 ? TURNS : undefined,
    );
    against(title, (1000 * before) / request.runs, (1000 * now) / request.runs, least);
  }
  const tight = await both((api) => api.estimate(tightGammas, { workers: 1 }));
  against("Two tight samples as gammas", tight.before, tight.now, 100, "ms");

  const opening = (fragment = "") =>
    bestOf(
      {
        before: () => chromium.firstAnswer(`${FOLDER}/dist/index.html${fragment}`),
        now: () => chromium.firstAnswer(`dist/index.html${fragment}`),
      },
      TURNS,
    );
  const first = await opening();
  against("The page's first answer", first.before.ready, first.now.ready, 2, "ms");
  against("The same, until painted", first.before.painted, first.now.painted, undefined, "ms");
  const linked = await opening(LINK);
  against("The first answer of a link", linked.before.ready, linked.now.ready, undefined, "ms");
}
