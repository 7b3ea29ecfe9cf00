// Measures coverage, and prints the table of docs/coverage.md. Each design's own figures go to standard error.
// Usage: npm run coverage [-- PATTERN], where the pattern picks sections or rows by their titles.
import { study } from "../../lib/index.js";
import { ROWS } from "./designs.js";
import { tuned } from "./tune.js";

const pattern = new RegExp(process.argv[2] ?? "");
const workers = process.env.WORKERS && Number(process.env.WORKERS);

/** A row's seeds follow from its title, so that a part of the table has the digits of the whole. */
const seedOf = (title) => [...title].reduce((seed, letter) => (31 * seed + letter.codePointAt(0)) % 1e9, 0);

function withTrueFamilies({ strength, stress, variables, ...rest }) {
  const told = ({ truthFamily, ...own }) => (truthFamily ? { ...own, family: truthFamily } : own);
  const each = (all) => Object.fromEntries(Object.entries(all).map(([name, own]) => [name, told(own)]));
  return { ...rest, ...(variables ? { variables: each(variables) } : each({ strength, stress })) };
}

async function measured(design, { runs = 5000, replicates = 399, oneSided, method = "recommended" }, seed) {
  const request = await tuned(design, study);
  const run = async (own, sided, methods) =>
    (await study({ ...own, methods, sided, runs, replicates, seed }, { workers })).methods;
  const auto = Object.values(request.variables ?? [request.strength]).some(({ family }) => family === "auto");
  const { [method]: lower, wald } = await run(request, "lower", [method, "wald"]);
  const two = oneSided ? undefined : (await run(request, "two", [method]))[method];
  const told = auto ? (await run(withTrueFamilies(request), "lower", [method]))[method] : undefined;
  return {
    lower: lower.coverage,
    two: two?.coverage,
    wald: wald.coverage,
    // A lower bound's length is its bound on the failure probability.
    cost: told && lower.meanLength / told.meanLength,
    error: lower.standardErrors?.coverage,
    unanswered: 1 - (lower.intervals ?? 0) / runs,
  };
}

function span(figures, key, write) {
  const values = figures.flatMap((own) => own[key] ?? []);
  return values.length > 0 ? [...new Set([Math.min(...values), Math.max(...values)].map(write))].join("–") : "";
}

const percent = (share) => (100 * share).toFixed(1);
const marked = (share) => (Number(percent(share)) < 93.5 ? `**${percent(share)}**` : percent(share));
const most = (figures, key) => Math.max(...figures.map((own) => own[key] ?? 0));

console.log("| Situation | Designs | Lower bound | Two-sided | ± | No answer | Cost | Wald |");
console.log("|---|--:|--:|--:|--:|--:|--:|--:|");
for (const [section, rows] of Object.entries(ROWS)) {
  const chosen = Object.entries(rows).filter(([title]) => pattern.test(`${section}: ${title}`));
  if (chosen.length > 0) console.log(`| **${section}** | | | | | | | |`);
  for (const [title, [designs, effort = {}]] of chosen) {
    const figures = [];
    for (const [i, design] of designs.entries()) {
      figures.push(await measured(design, effort, seedOf(title) + i));
      console.error(`${title} [${i}] R = ${design.target}: ${JSON.stringify(figures.at(-1))}`);
    }
    const cells = [
      title,
      designs.length,
      span(figures, "lower", marked),
      span(figures, "two", marked),
      percent(most(figures, "error")),
      most(figures, "unanswered") > 0 ? percent(most(figures, "unanswered")) : "",
      span(figures, "cost", (ratio) => ratio.toFixed(1)),
      span(figures, "wald", (share) => (100 * share).toFixed(0)),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
