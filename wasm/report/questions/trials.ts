// What a count of passes and failures shows.
import type { Overload, TrialsRequest } from "../../request/questions.ts";
import type { TrialsResult } from "../../result.ts";
import { counted, grouped } from "../../text.ts";
import { spokenBounds, spokenReliability } from "../billion.ts";
import { reliabilityBounds, reliabilityCell } from "../estimate-tables.ts";
import { isPastBillion, levelText, oneIn } from "../format.ts";
import { verdictTitle } from "../requirement.ts";
import { chanceCell, tableOf, whole } from "../table.ts";
import { sentences, type Words } from "./words.ts";

export const overloadText = (overload?: Overload): string =>
  overload ? ` at ${overload.factor} times the service load` : "";

export const trialsAssumptions = (overload?: Overload): string[] => [
  "The trials are independent, and the units are a random sample of those in service.",
  overload
    ? `The strength is Weibull with a shape of ${overload.shape} or more, and fails in the same way at both loads.`
    : "Each trial is as severe as service.",
  "The number of trials is settled before they begin, and every one is counted.",
];

function verdictOf({ design, trials: { failures } }: TrialsResult, level: number): Words["verdict"] {
  if (!design) return undefined;
  const { outcome } = design.verdict;
  const reached = `${Math.floor(1000 * design.confidence) / 10}%`;
  const reason = {
    shown: "Even the lower bound meets it.",
    "not shown":
      `${failures === 0 ? "The trials are too few" : "The trials leave it open"}: they give it a ` +
      `confidence of ${reached}, and ${levelText(level)} is asked for.`,
    "shown not": "Too many trials failed: even the upper bound falls short.",
  }[outcome];
  return { outcome, title: verdictTitle(outcome, `R ≥ ${design.target}`), reason };
}

function remedyText({ design, trials: { failures } }: TrialsResult): string {
  if (design?.verdict.outcome !== "not shown") return "";
  const allowing =
    failures > 0 ? `; or ${grouped(design.trials)} with no more than ${counted(failures, "failure")}` : "";
  return `What it would take: a test of ${counted(design.successRun, "trial")} without a failure${allowing}.`;
}

export function trialsWords(request: TrialsRequest, result: TrialsResult): Words {
  const { level = 0.95, sided = "two", overload } = request;
  const { trials, design, methods, reliability, failureProbability } = result;
  const bounds = design?.verdict ?? methods.recommended;
  const oneSided = Boolean(design) || sided === "lower";
  const [lower, upper] = spokenBounds(bounds);
  const { failureUpper: worst = 1 } = bounds;
  const atWorst =
    worst <= 0.15 ? `: at worst 1 failure in ${isPastBillion(worst) ? "a billion" : oneIn(worst, "down")}` : "";
  const refuted = design?.verdict.outcome === "shown not";
  const range = refuted
    ? `at most ${upper}`
    : oneSided
      ? `at least ${lower}${atWorst}`
      : `between ${lower} and ${upper}${atWorst}`;
  const outcome =
    `${trials.failures === 0 ? "None" : grouped(trials.failures)} of ` +
    `${counted(trials.n, "trial")}${overloadText(overload)} failed`;
  const estimate =
    trials.failures > 0 && trials.failures < trials.n && spokenReliability(reliability, failureProbability);
  const row = [
    whole(trials.n),
    whole(trials.failures),
    reliabilityCell(reliability, failureProbability),
    ...reliabilityBounds(bounds),
    chanceCell(bounds.failureUpper, "up"),
  ];
  return {
    caption: "The chance that it holds",
    figure: refuted ? `R ≤ ${upper}` : oneSided ? `R ≥ ${lower}` : `${lower} ≤ R ≤ ${upper}`,
    remark: `with ${levelText(level)} confidence`,
    verdict: verdictOf(result, level),
    lines: sentences([
      `${outcome}, so R${overload ? " in service" : ""} is ${range}.`,
      estimate && `The best estimate is ${estimate}.`,
      remedyText(result),
    ]),
    method: sentences([
      "The bound is the exact binomial one of Clopper and Pearson (1934), which assumes no family.",
      `If R were at the lower bound, a result as good as this would have a chance of ` +
        `${levelText((1 - level) / (oneSided ? 1 : 2))}.`,
      overload &&
        `R in service is the chance of passing one trial, to the power 1/${overload.factor}^${overload.shape}.`,
    ]),
    assumptions: trialsAssumptions(overload),
    tables: [
      tableOf(
        `R from the trials, with ${oneSided ? "one-sided " : ""}${levelText(level)} bounds`,
        ["Trials", "Failures", "Estimate", "Lower", "Upper", "Failure upper"],
        [row],
      ),
    ],
  };
}
