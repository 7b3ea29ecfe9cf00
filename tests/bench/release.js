// Against a build of the last release, to find what has become slower. This part runs only when it is named.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ours from "../../lib/index.js";
import { root } from "../../scripts/shell.js";
import * as from from "../sources.js";
import { readingCost } from "./reading.js";
import { against, atMost, heading, row, shown } from "./table.js";
import { millionValues, timeOf } from "./waits.js";
import { bestOf, LINK, milliseconds, STUDIES, TURNS, tightGammas } from "./workloads.js";

const COMMIT = "8d9c595";
const FOLDER = `build/release-${COMMIT}`;
const ONE = { workers: 1 };

/** Builds the release, and gives its package. */
function built() {
  const cwd = join(root, FOLDER);
  if (!existsSync(join(cwd, "dist/index.html"))) {
    mkdirSync(cwd, { recursive: true });
    const input = execFileSync("git", ["archive", COMMIT], { cwd: root, maxBuffer: 1e8 });
    execFileSync("tar", ["x"], { cwd, input });
    execFileSync(process.execPath, ["scripts/run.js", "build"], { cwd, stdio: ["ignore", 2, 2] });
  }
  return import(pathToFileURL(join(cwd, "lib/index.js")).href);
}

function pairs(count, n, family, more) {
  return Array.from({ length: count }, (_, seed) => {
    const u = from.uniforms(seed);
    const side = (source) => ({ family, data: source.draw(u, n) });
    return { strength: side(from.weibull(4, 12)), stress: side(from.weibull(2.5, 7)), ...more };
  });
}

function inspected({ strength }) {
  const intervals = strength.data.map((x, i) => [x * (1 - ((i % 7) + 1) / 40), x * 1.05]);
  return { strength: { family: "weibull", data: { intervals } }, stress: { constant: 6 }, methods: ["wald"] };
}

const answers = () => ({
  "Named families": pairs(100, 30, "weibull"),
  "`auto`": pairs(20, 30, "auto"),
  "A fitted Gaussian copula": pairs(10, 30, "weibull", { dependence: { copula: "gaussian" } }),
  "Two tight samples as gammas": Array(20).fill(tightGammas),
  "A Weibull bootstrap": pairs(1, 30, "weibull", { methods: ["boot-p"], replicates: 50_000 }),
  "A Weibull fit to 1,000 intervals": pairs(30, 1000).map(inspected),
  "A million values a side, `logit`": pairs(1, 1e6, "weibull", { methods: ["logit"] }),
});

const withGev = (request) => ({ ...request, strength: { ...request.strength, family: "gev" } });

const onceSlow = () => ({
  "Comparing all families, on six data sets": ["compareFamilies", [10, 30].flatMap((n) => pairs(3, n, "weibull"))],
  "A GEV on eight values, on ten data sets": ["estimate", pairs(10, 8, "weibull").map(withGev)],
});

async function inTurn(ask, requests) {
  for (const request of requests) await timeOf(ask, request);
}

const noSlower = (title, before, now) => atMost(title, now / before, 1.1, `${shown(now)} against ${shown(before)} ms`);

/** The file is a list of objects, each with a `request`. */
async function slowRequests(released, file) {
  const logs = [];
  for (const { request } of JSON.parse(readFileSync(file, "utf8"))) {
    const time = (api) => () => timeOf(api.estimate, request);
    const { before, now } = await bestOf({ before: time(released), now: time(ours) }, 2);
    logs.push(Math.log(before / now));
  }
  const mean = Math.exp(logs.reduce((sum, x) => sum + x) / logs.length);
  const range = [Math.min(...logs), Math.max(...logs)].map((x) => `${shown(Math.exp(x))}×`).join(" to ");
  row("The given requests: speed, as a geometric mean", `${shown(mean)}× (${range})`, "at least 10×", mean >= 10);
}

export async function againstRelease(chromium, requestsFile) {
  const released = await built();
  const both = async (title, work, turns) => {
    const time = (api) => () => milliseconds(() => work(api));
    const { before, now } = await bestOf({ before: time(released), now: time(ours) }, turns);
    noSlower(title, before, now);
  };

  heading(`Time, over that of commit ${COMMIT}`);
  for (const [title, request] of Object.entries(STUDIES)) await both(title, (api) => api.study(request, ONE));
  for (const [title, requests] of Object.entries(answers())) await both(title, (api) => inTurn(api.estimate, requests));

  for (const [title, fragment, slowly] of [
    ["The page's first answer", ""],
    ["The same at 10 Mbit/s", "", true],
    ["The first answer of a link", LINK],
  ]) {
    const opening = (folder) => () => chromium.firstAnswer(`${folder}dist/index.html${fragment}`, slowly);
    const { before, now } = await bestOf({ before: opening(`${FOLDER}/`), now: opening("") }, slowly ? 3 : TURNS);
    noSlower(title, before.ready, now.ready);
  }

  heading(`What was slow in commit ${COMMIT}`);
  for (const [title, [ask, requests]] of Object.entries(onceSlow())) {
    const time = (api) => () => milliseconds(() => inTurn(api[ask], requests));
    const { before, now } = await bestOf({ before: time(released), now: time(ours) }, 2);
    against(title, before, now, 10, "ms");
  }
  const large = async (title, cost, faster, unit) => {
    const { before, now } = await bestOf({ before: () => cost(`./${FOLDER}`), now: () => cost(".") }, 5);
    against(`${title}: speed`, before.time, now.time, faster, unit);
    atMost("Its memory", now.memory / before.memory, 0.5, `${shown(now.memory)} against ${shown(before.memory)} MB`);
  };
  await large("`auto` on a million values a side", millionValues, 4, "ms");
  await large("A CSV of a million rows", (folder) => readingCost("csv", 1e6, `${folder}/lib`), 3, "s");
  if (requestsFile) await slowRequests(released, requestsFile);
}
