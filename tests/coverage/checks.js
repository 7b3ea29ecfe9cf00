// Measures what the checks do, through `estimate`, and prints the two tables of docs/coverage.md on them.
import { estimate } from "../../lib/index.js";
import * as from from "../sources.js";

const RUNS = Number(process.env.RUNS ?? 1000);
const FAILURE = 0.001;

const REFUTING = {
  "Log-logistic stress": ["stress", from.loglogistic(9, 100)],
  "Fréchet stress": ["stress", from.frechet(7, 90)],
  "Student's t stress, 4 degrees": ["stress", from.student(100, 10)],
  "1% of loads are peaks": ["stress", from.mixed(0.01, from.normal(170, 20), from.normal(100, 10))],
  "10% of loads scatter three times as far": ["stress", from.mixed(0.1, from.normal(100, 30), from.normal(100, 10))],
  "Log-logistic strength": ["strength", from.loglogistic(18, 100)],
  "Student's t strength, 4 degrees": ["strength", from.student(100, 5)],
  "3% of units are weak": ["strength", from.mixed(0.03, from.normal(70, 8), from.normal(100, 6))],
  "5% of units have a second kind of flaw": ["strength", from.mixed(0.05, from.weibull(4, 90), from.weibull(20, 100))],
  "A log of loads, correlated at 0.7": ["stress", from.log(100, 10, 0.7)],
  "A log of loads, correlated at 0.95": ["stress", from.log(100, 10, 0.95)],
  "Strengths that drift down by 1 sd": ["strength", from.drifting(from.normal(100, 6), -6)],
  "Strengths that drift down by 3 sd": ["strength", from.drifting(from.normal(100, 6), -18)],
  "Strengths rounded to 1.5 sd": ["strength", from.rounded(from.normal(100, 6), 9)],
};

const CLEAN = {
  "Normal, normal": [
    ["normal", from.normal(100, 10)],
    ["normal", from.normal(45, 9)],
  ],
  "Weibull, lognormal": [
    ["weibull", from.weibull(12, 100)],
    ["lognormal", from.lognormal(35, 0.2)],
  ],
  "Lognormal, Gumbel": [
    ["lognormal", from.lognormal(100, 0.1)],
    ["gumbel-max", from.gumbel(35, 6)],
  ],
  "Weibull, Weibull": [
    ["weibull", from.weibull(5, 100)],
    ["weibull", from.weibull(2, 20)],
  ],
};

/** The percentage of seeded requests whose result passes. A refusal does not. */
async function share(requestOf, passes) {
  let count = 0;
  for (let first = 0; first < RUNS; first += 20) {
    const results = Array.from({ length: 20 }, (_, i) =>
      estimate(requestOf(from.uniforms(first + i))).then(passes, () => false),
    );
    count += (await Promise.all(results)).filter(Boolean).length;
  }
  return ((100 * count) / RUNS).toFixed(1);
}

function coverage([side, source], n) {
  const other =
    side === "stress"
      ? { strength: { constant: source.quantile(1 - FAILURE) } }
      : { stress: { constant: source.quantile(FAILURE) } };
  return share(
    (u) => ({ [side]: { family: "auto", data: source.draw(u, n) }, ...other, sided: "lower" }),
    ({ methods }) => methods.recommended.failureUpper >= FAILURE,
  );
}

async function alarms(pair, n) {
  const request = (auto) => (u) => {
    const [strength, stress] = pair.map(([family, source]) => ({
      family: auto ? "auto" : family,
      data: source.draw(u, n),
    }));
    return { strength, stress, methods: ["mle"] };
  };
  const fired = ({ checks }) => checks.length > 0;
  return `${await share(request(true), fired)}, ${await share(request(false), fired)}`;
}

async function print(heading, rows, sizes, measure) {
  const chosen = Object.entries(rows).filter(([title]) =>
    new RegExp(process.argv[2] ?? "").test(`${heading}: ${title}`),
  );
  if (chosen.length > 0)
    console.log(`\n| ${heading} | ${sizes.join(" values | ")} values |\n|---|${"--:|".repeat(sizes.length)}`);
  for (const [title, design] of chosen) {
    const cells = [];
    for (const n of sizes) cells.push(await measure(design, n));
    console.log(`| ${title} | ${cells.join(" | ")} |`);
  }
}

await print("Truth", REFUTING, [20, 200, 1000], coverage);
await print("Clean strength and stress", CLEAN, [10, 30, 200, 1000], alarms);
