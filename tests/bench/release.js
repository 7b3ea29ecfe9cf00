// Against a build of the last release.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ours from "../../lib/index.js";
import { root } from "../../scripts/shell.js";
import * as from from "../sources.js";
import { against, heading, row, shown } from "./table.js";
import { bestOf, jointStudy, milliseconds, weibullPair } from "./workloads.js";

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

const side = (family, truth) => ({ family, truth, data: { n: 30 } });
const pair = (strength, stress, method, runs) => ({ strength, stress, methods: [method], runs });
const { strength: weibull, stress: weibullStress } = weibullPair(30);
const normal = side("normal", { mean: 7, sd: 2 });

/** Each study, and how many times as fast it should be. */
const STUDIES = {
  "The joint design": [jointStudy(100_000), 1],
  "Weibulls, `wald`": [pair(weibull, weibullStress, "wald", 100_000), 1],
  "Normals, `wald`": [pair(side("normal", { mean: 12, sd: 2 }), normal, "wald", 100_000), 3],
  "Weibull and lognormal, `rstar`": [pair(weibull, side("lognormal", { meanlog: 1.8, sdlog: 0.3 }), "rstar", 800), 5],
  "Gammas, `wald`": [
    pair(side("gamma", { shape: 9, scale: 1.4 }), side("gamma", { shape: 5, scale: 1.2 }), "wald", 3000),
    7,
  ],
  "`weibull3` and normal, `profile`": [
    pair(side("weibull3", { shape: 3.5, scale: 8, location: 6 }), normal, "profile", 12),
    30,
  ],
};

/** A study here, or the opening of a page, is so short that one slow spell of the machine can cover seven turns. */
const TURNS = 21;

const TIGHT = [1000.2, 999.8, 1000.5, 1000.1, 999.6, 1000.3, 999.9, 1000, 1000.4, 999.7];
const tightGammas = {
  strength: { family: "gamma", data: TIGHT },
  stress: { family: "gamma", data: TIGHT.map((x, i) => x - 0.8 + 0.05 * (i % 3)) },
};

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
  const linked = await opening(readFileSync(join(root, "tests/formats/link-v1.txt"), "utf8").trim());
  against("The first answer of a link", linked.before.ready, linked.now.ready, undefined, "ms");
  const { before, all } = await chromium.downloads();
  row(
    "Its downloads, gzipped",
    `${shown(before)} kB; ${shown(all)} kB with the plots`,
    "at most 500 kB",
    before <= 500,
  );
}
