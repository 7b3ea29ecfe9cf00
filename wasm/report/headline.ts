// The answer in words. Its estimate and its interval come from one method.
import { withDefaults } from "../request/complete.ts";
import type { AnyRequest, MethodName } from "../request/types.ts";
import type { AnyResult, MethodAnswer } from "../result.ts";
import { counted, grouped } from "../text.ts";
import { reliabilityFigure, spokenBounds } from "./billion.ts";
import { definitionText, familySets } from "./condition.ts";
import { billionText, checkedBounds, reachText, worseAnalysis } from "./doubts.ts";
import { leadingEntry } from "./estimate-tables.ts";
import {
  failuresText,
  isPastBillion,
  levelText,
  oneIn,
  percent,
  reliabilityText,
  supportedDigits,
  symbolOf,
} from "./format.ts";
import { membersOf } from "./members.ts";
import { METHOD_NOTES } from "./method-notes.ts";
import { errorPercent, eventPartOf, isSamplingDoubted } from "./next-steps.ts";
import { isKnown, lacksFailures } from "./unfitted.ts";

export interface Headline {
  definition: string;
  value: string;
  frequency: string;
  bound: string;
  /** What the value and the bound come from; nothing if every parameter is known. */
  method?: MethodName;
  /** That method in a sentence. */
  source: string;
  /** Set if the figures stop at one in a billion, or the bound rests on a tail far beyond the data. */
  reach?: string;
}

/** The answer that the headline gives, under the name of the method that made it. */
export function leadingAnswer(result: AnyResult): [MethodName, MethodAnswer] {
  const fit: MethodAnswer = { estimate: result.reliability, failureProbability: result.failureProbability };
  const [name, answer] = leadingEntry(result) ?? ["mle", fit];
  return [answer.method ?? name, answer];
}

/** The leading answer with the bounds that are stated: those of the verdict, if there is one. */
export function statedAnswer(result: AnyResult): [MethodName, MethodAnswer] {
  const [method, answer] = leadingAnswer(result);
  const verdict = result.design?.verdict;
  return verdict?.method ? [verdict.method, { ...answer, ...verdict }] : [method, answer];
}

const isFamilyFree = (method: MethodName) => method === "ranks" || method === "mann-whitney";

/** A narrow interval gets the digits that set its ends apart from the estimate. */
function digitsFor(answer: MethodAnswer): number {
  const apart = (digits: number) =>
    !spokenBounds(answer, digits).includes(reliabilityFigure(answer.estimate, answer.failureProbability, digits));
  return [3, 4, 5, 6, 7].find(apart) ?? 3;
}

/** In decimals, R shows one digit fewer of a small complement. */
const sampledDigits = ({ failureProbability: failure = 0 }: MethodAnswer, error: number) =>
  supportedDigits(failure, error, 7) + Number(failure < 0.1);

const errorOf = (result: AnyResult, method: MethodName) =>
  isFamilyFree(method) ? 0 : (eventPartOf(result).numericalError ?? 0);

function atWorst({ failureUpper: worst = 1 }: MethodAnswer, joint = ":"): string {
  const count = isPastBillion(worst) ? "a billion" : oneIn(worst, "down");
  return worst > 0 && worst <= 0.15 ? `${joint} at worst 1 failure in ${count}` : "";
}

function boundSentence(request: AnyRequest, result: AnyResult, method: MethodName, answer: MethodAnswer): string {
  const { system, level, sided } = withDefaults(request);
  const symbol = symbolOf(system);
  const digits = Math.min(digitsFor(answer), Math.max(3, sampledDigits(answer, errorOf(result, method))));
  const [lower, upper] = spokenBounds(answer, digits);
  const assurance = `${levelText(level)} ${method === "bayes" ? "posterior probability" : "confidence"}`;
  const verdict = result.design?.verdict.method && result.design.verdict.outcome;
  const opening = `With ${assurance}, ${symbol} is`;
  if (verdict === "shown not") {
    const failures = checkedBounds(result).find(
      ({ kind, failureLower = 0 }) => kind === "tail" && failureLower > (answer.failureLower ?? 0),
    );
    if (!failures)
      return isPastBillion(answer.failureLower) ? `${opening} short of the target.` : `${opening} at most ${upper}.`;
    return `The failures in the data show, with ${assurance}, that ${symbol} is at most ${spokenBounds(failures)[1]}.`;
  }
  const oneSided = sided === "lower" || verdict || (lacksFailures(request, result) && answer.failureLower === 0);
  const twoEnds = isPastBillion(answer.upper) ? `at most ${upper}` : `between ${lower} and ${upper}`;
  const range = oneSided || isPastBillion(answer.failureLower) ? `at least ${lower}` : twoEnds;
  const worse = isFamilyFree(method) && !verdict ? undefined : worseAnalysis(result, answer);
  if (!worse) return `${opening} ${range}${atWorst(answer)}.`;
  const checked = `${worse.description}, the bound is ${spokenBounds(worse)[0]}${atWorst(worse, ", or")}`;
  if (answer.capped) return `The data refute the model's ${levelText(level)} bound: ${checked}.`;
  return `If the model held, ${symbol} would be ${range}, with ${assurance}. But a check has failed: ${checked}.`;
}

/** These reach 0 and 1 by counting or by algebra; any other does so by underflow. */
const reachesEnd = (method: MethodName, { estimate = 0, failureProbability = 0 }: MethodAnswer) =>
  (isFamilyFree(method) || method === "umvue") && Math.min(estimate, failureProbability) <= 0;

function valueWords(method: MethodName, answer: MethodAnswer, error: number): Pick<Headline, "value" | "frequency"> {
  const { estimate: reliability = 0, failureProbability: failure = 0 } = answer;
  if (reachesEnd(method, answer)) {
    const frequency =
      method === "umvue" ? "an unbiased estimate, which is no frequency here" : "as the samples do not overlap";
    return { value: reliabilityText(reliability, failure), frequency };
  }
  const sampled = error > 0 && !isPastBillion(Math.min(failure, reliability));
  return {
    value: reliabilityFigure(reliability, failure, Math.min(digitsFor(answer), sampledDigits(answer, error))),
    frequency: failuresText(failure, reliability) + (sampled ? ` (numerical error ${errorPercent(error)})` : ""),
  };
}

export function headline(request: AnyRequest, result: AnyResult): Headline {
  const [method, answer] = statedAnswer(result);
  const unfailed = lacksFailures(request, result);
  const side = result.reliability === 1 ? "strength" : "stress";
  const unseen = membersOf(request, result).find(({ samples, fit }) => samples.length > 0 && fit.observed === 0);
  const censored = unseen && unseen.key !== unseen.field ? `value of ${unseen.key}` : side;
  const [lower, upper] = spokenBounds(answer);
  const limit = answer.lower === undefined ? "No estimate" : side === "strength" ? `≥ ${lower}` : `≤ ${upper}`;
  const words = {
    definition: definitionText(request),
    ...(unfailed
      ? { value: limit, frequency: `as every ${censored} is censored` }
      : valueWords(method, answer, errorOf(result, method))),
  };
  const neverFails = answer.failureUpper === 0 && answer.failureProbability === 0 && !isFamilyFree(method);
  if (neverFails && result.logLikelihood !== undefined)
    return {
      ...words,
      value: "1",
      frequency: "as no unit can fail",
      bound: "That needs no confidence bound.",
      source: "",
    };
  if (result.checks?.length > 0 && !isFamilyFree(method)) words.frequency += ", from a model that failed a check";
  const { failureUpper, upper: most } = answer;
  const stop = billionText(request, unfailed || reachesEnd(method, answer) ? { failureUpper, upper: most } : answer);
  if (isSamplingDoubted(result))
    return { ...words, bound: "The sampled probability cannot be trusted, so nothing is assured.", source: "" };
  if (isKnown(request, result)) {
    const doubt = errorOf(result, method) > 0 ? "only the numerical error is in doubt" : "there is no sampling error";
    const bound = `Every parameter is known, so ${doubt}.`;
    return { ...words, bound, source: "", ...(stop && { reach: stop }) };
  }
  const bound = answer.lower === undefined ? "No interval is given." : boundSentence(request, result, method, answer);
  const { auto, pairs = [] } = result.families ?? {};
  const widened = auto && pairs.length > 1 && result.methods.recommended?.method === method;
  const { trials } = result;
  const name = trials
    ? `counting, with no family; ${grouped(trials.failures)} of ${counted(trials.n, "trial")} failed`
    : METHOD_NOTES[method].name.replace(/^(?!Bayes|Cram|Anderson)./, (first) => first.toLowerCase());
  const sets = membersOf(request, result).length > 1 ? `${familySets(request)} of families` : "families";
  const over = widened ? `, over ${pairs.length} plausible ${sets}` : "";
  const checked = auto && result.checks?.length > 0 && result.methods.recommended ? ", allowing for the checks" : "";
  const { failureUpperNoise: noise = 0 } = answer;
  const drawn =
    noise >= 0.02 ? ` Its draws leave the bound's failure rate uncertain by about ${percent(noise, 0)}.` : "";
  const source = `Method: ${name}${over}${checked}.${drawn}`;
  const refuted = result.design?.verdict.outcome === "shown not" || worseAnalysis(result, answer);
  const reach = `${stop} ${isFamilyFree(method) || refuted ? "" : reachText(request, result, answer)}`.trim();
  return { ...words, bound, method, source, ...(reach && { reach }) };
}
