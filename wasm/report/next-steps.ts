// What to do next, in sentences: the variable that matters, the sample to enlarge, the mode that governs, the size.
import type { AnyRequest, EventRequest } from "../request/types.ts";
import type { AnyResult, EventResult, FittedVariable, Mode, Solved } from "../result.ts";
import { grouped } from "../text.ts";
import { spokenFrequency } from "./billion.ts";
import { capital, figure, isPastBillion, percent } from "./format.ts";
import { fitsOf, nameInSentence, someInWords } from "./members.ts";
import { amount } from "./subject.ts";

/** Nothing of these is in the result of two sides. */
export const eventPartOf = (result: AnyResult): Partial<EventResult> => ("variables" in result ? result : {});

/** Shares that differ by less are not told apart. */
const TIE = 0.02;

const shareText = (share: number) => (share > 0.995 ? "nearly all" : percent(share, 0));

/** The variables with the largest share, that share, and the runner-up. Nothing unless several have one. */
function leadersBy(result: AnyResult, measure: keyof FittedVariable & ("importance" | "dataShare")) {
  const ranked = fitsOf(result)
    .flatMap((fit) => (fit.variable[measure] === undefined ? [] : { ...fit, share: fit.variable[measure] }))
    .sort((a, b) => b.share - a.share);
  const [first] = ranked;
  if (!first || ranked.length < 2) return undefined;
  const leaders = ranked.filter(({ share }) => share > first.share - TIE && share > first.share / 2);
  return { first, leaders, names: someInWords(leaders.map(nameInSentence)), next: ranked[leaders.length] };
}

export function importanceText(result: AnyResult): string {
  const found = leadersBy(result, "importance");
  if (!found) return "";
  const { first, leaders, names, next } = found;
  const scatter = "of the scatter that leads to failure";
  if (leaders.length > 1) return `What matters most is ${names}, each with about ${shareText(first.share)} ${scatter}.`;
  const second = next && next.share >= 0.05 ? `; next is ${nameInSentence(next)}, with ${shareText(next.share)}` : "";
  return `What matters most is ${names}, with ${shareText(first.share)} ${scatter}${second}.`;
}

export function dataShareText(result: AnyResult): string {
  const found = leadersBy(result, "dataShare");
  if (!found) return "";
  const { first, leaders, names, next } = found;
  const share = `${shareText(first.share)} of the estimate's variance`;
  const pay = `More values of ${names} would pay ${next ? "most" : "alike"}`;
  if (leaders.length > 1) return `${pay}: each sample gives about ${share}.`;
  const { observed } = first.variable;
  return `${pay}: its sample${observed ? ` of ${grouped(observed)}` : ""} gives ${share}.`;
}

/** The modes, the likeliest to fail first. */
export const rankedModes = (result: AnyResult): [string, Mode][] =>
  Object.entries(eventPartOf(result).modes ?? {}).sort(
    ([, a], [, b]) => (b.failureProbability ?? -1) - (a.failureProbability ?? -1),
  );

/** The likeliest to fail, with any that the numerical error cannot tell from it. */
export function governingModes(result: AnyResult): string[] {
  const modes = rankedModes(result);
  const { failureProbability: most = 0, numericalError: error = 0 } = modes[0]?.[1] ?? {};
  if (modes.length < 2 || most === 0 || modes.some(([, { unavailable }]) => unavailable)) return [];
  const isClose = ({ failureProbability = 0, numericalError = 0 }: Mode) =>
    failureProbability >= most * (1 - 1e-6 - 2 * Math.hypot(error, numericalError));
  return modes.flatMap(([name, mode]) => (isClose(mode) ? name : []));
}

/** If `works` combines the modes, the likeliest need not be the one that decides, and is not said to govern. */
export function modesText(request: AnyRequest, result: AnyResult): string {
  const combined = (request as EventRequest).works !== undefined;
  const governing = governingModes(result);
  const modes = rankedModes(result);
  const [first, next] = [modes[0], modes[governing.length]];
  if (governing.length === 0 || !first) return "";
  const chance = ([, { failureProbability = 0 }]: [string, Mode]) => spokenFrequency(failureProbability);
  const second = next && !isPastBillion(first[1].failureProbability) ? `, against ${chance(next)} for ${next[0]}` : "";
  const names = someInWords(governing);
  const claim =
    governing.length > 1
      ? `The modes ${names} are about equally likely to fail, each`
      : `The mode ${names} ${combined ? "is the likeliest to fail" : "governs"},`;
  const [worst] = modes.toSorted(([, a], [, b]) => (b.failureUpper ?? 0) - (a.failureUpper ?? 0));
  const doubt = worst?.[1].failureUpper && !governing.includes(worst[0]) ? ` But ${worst[0]} has the worse bound.` : "";
  return `${claim} with a failure probability of ${chance(first)}${second}.${doubt}`;
}

/** A solved value with its unit, rounded to the side on which R is higher. */
export function solvedAmount(result: AnyResult, { variable, curve }: Solved, value: number): string {
  const unit = fitsOf(result).find(({ key }) => key === variable)?.variable.unit;
  const [below, above] = [curve.findLast((point) => point.value <= value), curve.find((point) => point.value > value)];
  const rise = below && above ? below.failureProbability - above.failureProbability : 0;
  // A fit of 30 mm may be decided within a few micrometres.
  const span = Math.abs((curve.at(-1)?.value ?? 0) - (curve[0]?.value ?? 0));
  const digits = span > 0 ? Math.min(10, Math.max(4, 2 + Math.ceil(Math.log10(Math.abs(value) / span)))) : 4;
  return amount(value, { unit }, digits, rise === 0 ? "nearest" : rise > 0 ? "up" : "down");
}

/** "d = 20.63 mm", or "a mean d of 20.63 mm" for a variable with scatter. */
function settingText(result: AnyResult, solve: Solved, value: number): string {
  const fit = fitsOf(result).find(({ key }) => key === solve.variable)?.variable;
  const own = solvedAmount(result, solve, value);
  return fit?.family === "constant" ? `${solve.variable} = ${own}` : `a mean ${solve.variable} of ${own}`;
}

export function solveText(result: AnyResult): string {
  const { solve, target, verdict } = eventPartOf(result).design ?? {};
  if (!solve) return "";
  const { estimate, demonstrated, unavailable } = solve;
  const missing = unavailable ? `${capital(unavailable)}.` : "";
  const at = (value: number) => settingText(result, solve, value);
  if (estimate === undefined)
    return `No value of ${solve.variable} was found that meets the target${unavailable ? `: ${unavailable}` : ""}.`;
  if (!verdict?.method) return `R reaches ${target} at ${at(estimate)}.`;
  const shown = demonstrated === undefined ? "" : `, and the lower bound at ${at(demonstrated)}`;
  return `The estimate reaches ${target} at ${at(estimate)}${shown}. ${missing}`.trim();
}

/** The value at which the requirement would be shown, as a remedy. */
export function solvedRemedies(result: AnyResult, sampled: boolean): string[] {
  const { solve } = eventPartOf(result).design ?? {};
  const value = sampled ? solve?.demonstrated : solve?.estimate;
  return solve && value !== undefined ? [settingText(result, solve, value)] : [];
}

/** Those of the sentences above that apply, in the order in which to read them. */
export const nextSteps = (request: AnyRequest, result: AnyResult): string[] =>
  [modesText(request, result), importanceText(result), dataShareText(result), solveText(result)].filter(Boolean);

/** Enough digits to tell a variable's design value from its mean. */
export const digitsOf = ({ mean, sd }: FittedVariable): number =>
  mean && sd ? Math.min(12, Math.max(4, 2 + Math.ceil(Math.log10(Math.abs(mean) / sd)))) : 4;

/** The design point, with the variables that matter most first. */
export function designPointText(result: AnyResult): string {
  const each = fitsOf(result)
    .toSorted((a, b) => (b.variable.importance ?? 0) - (a.variable.importance ?? 0))
    .flatMap(({ key, variable: own }) =>
      own.designValue === undefined || own.family === "constant"
        ? []
        : `${key} = ${amount(own.designValue, { unit: own.unit }, digitsOf(own))}`,
    );
  return each.length > 0 ? `The design point, where failure is likeliest, is at ${someInWords(each)}.` : "";
}

export const errorPercent = (error: number): string => `${figure(100 * error, 2)}%`;

/** A sampling that doubts its own answer gives an error of 100% of the rarer outcome. */
export function isSamplingDoubted(result: AnyResult): boolean {
  const { reliability = 0, failureProbability = 0 } = result;
  return (eventPartOf(result).numericalError ?? 0) > 0.99 * Math.min(1, reliability / failureProbability);
}

/** How the probability was computed, and how well. */
export function numericalErrorText(result: AnyResult): string {
  const { numericalError: error } = eventPartOf(result);
  if (isSamplingDoubted(result)) return "The failure probability was sampled, and may be far from the truth.";
  if (error === undefined || result.failureProbability === 0) return "";
  return error === 0
    ? "The failure probability was integrated, with no sampling."
    : `The failure probability was sampled, with a numerical standard error of ${errorPercent(error)} of itself.`;
}

/** FORM and SORM, for those who must quote them. */
export function approximationsText(result: AnyResult): string {
  const { form, sorm } = eventPartOf(result);
  const each = Object.entries({ FORM: form, SORM: sorm }).flatMap(([name, own]) =>
    own?.failureProbability === undefined
      ? []
      : `${name} gives β = ${own.reliabilityIndex?.toFixed(2)} (${spokenFrequency(own.failureProbability)})`,
  );
  return each.length > 0 ? `For comparison, ${each.join(", and ")}.` : "";
}
