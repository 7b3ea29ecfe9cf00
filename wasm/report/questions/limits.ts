// One sample against its limits, in words.
import type { EventRequest } from "../../request/types.ts";
import type { EventResult } from "../../result.ts";
import { limitsText, shownLimit } from "../condition.ts";
import { worseAnalysis } from "../doubts.ts";
import { answersOf, methodsTable, parametersTable } from "../estimate-tables.ts";
import { figure, isPastBillion, levelText, oneIn, perMillion } from "../format.ts";
import { headline, statedAnswer } from "../headline.ts";
import { membersOf } from "../members.ts";
import { methodTitle } from "../method-notes.ts";
import { assumptions, sideText } from "../model-text.ts";
import { remediesText, requirementOf } from "../requirement.ts";
import { amount, oneLine } from "../subject.ts";
import { chanceCell, numeric, type Table, tableOf } from "../table.ts";
import { isKnown, lacksFailures } from "../unfitted.ts";
import { sentences, type Words } from "./words.ts";

/** "0.15%", or "12 in a million". */
export function shareText(share: number, rounding: "nearest" | "up" | "down" = "nearest"): string {
  if (isPastBillion(share)) return `${rounding === "up" ? "" : "under "}1 in a billion`;
  if (share < 1e-6) return `1 in ${oneIn(share, ({ nearest: "nearest", up: "down", down: "up" } as const)[rounding])}`;
  return share < 1e-4
    ? `${perMillion(share, rounding)} in a million`
    : `${figure(100 * Math.min(share, 1), 2, rounding)}%`;
}

/** With a failed check, the bound is that of the analysis which heeds it. */
function boundText(request: EventRequest, result: EventResult): string {
  if (isKnown(request, result)) return "Every parameter is known, so there is no sampling error.";
  const [, answer] = statedAnswer(result);
  const { failureLower = 0, failureUpper } = answer;
  if (failureUpper === undefined) return "No bound is given.";
  if (failureUpper > 0.99 && (answer.failureProbability ?? 0) > 0.99) return "Nearly all lies outside.";
  const confidence = `${levelText(request.level ?? 0.95)} confidence`;
  const worse = worseAnalysis(result, answer);
  const most = shareText(failureUpper, "up");
  if (worse)
    return (
      `A check has failed: ${worse.description}, as much as ${shareText(worse.failureUpper ?? 1, "up")} ` +
      `may lie outside, with ${confidence}. If the model held, it would be at most ${most}.`
    );
  const outcome = result.design?.verdict.outcome;
  if (outcome === "shown not" && !isPastBillion(failureLower))
    return `With ${confidence}, at least ${shareText(failureLower, "down")} lies outside.`;
  const oneSided = outcome || request.sided === "lower" || isPastBillion(failureLower);
  return (
    `With ${confidence}, ${oneSided ? "at most" : `between ${shareText(failureLower, "down")} and`} ` +
    `${most} lies outside.`
  );
}

function performanceText(
  { atLeast, atMost }: EventRequest,
  { ppk, limits = {} }: EventResult,
  unit: object,
  normal: boolean,
) {
  const { below, above, mean = 0, sd = 0, pp } = limits;
  const split =
    below !== undefined &&
    above !== undefined &&
    `By the fit, ${shareText(below)} lies below ${amount(shownLimit(atLeast as number), unit)}, ` +
      `and ${shareText(above)} above ${amount(shownLimit(atMost as number), unit)}.`;
  // The mean needs the digits that set it apart from the limits.
  const digits = Math.min(10, Math.max(4, 2 + Math.ceil(Math.log10(Math.abs(mean) / sd))));
  const index =
    ppk !== undefined &&
    `Ppk is ${ppk.toFixed(2)}${pp === undefined ? "" : ` and Pp ${pp.toFixed(2)}`}, from a mean of ` +
      `${amount(mean, unit, digits)} and an sd of ${amount(sd, unit, 3)}.` +
      (normal ? "" : " It tells the share outside only for a normal.");
  return [split, index];
}

export function limitsTable({ atLeast, atMost }: EventRequest, { ppk, limits = {} }: EventResult): Table {
  const given = (limit?: number) => numeric(limit, `${limit && shownLimit(limit)}`);
  const { below, above, mean, sd, pp } = limits;
  return tableOf(
    "The sample against its limits",
    ["At least", "At most", "Share below", "Share above", "Mean", "SD", "Ppk", "Pp"],
    [
      [
        given(atLeast),
        given(atMost),
        chanceCell(below),
        chanceCell(above),
        numeric(mean, figure(mean, 6)),
        ...[sd, ppk, pp].map((x) => numeric(x)),
      ],
    ],
  );
}

export function limitsWords(request: EventRequest, result: EventResult): Words {
  const [member] = membersOf(request, result);
  const { field = "", variable = {}, fit = {} } = member ?? {};
  const unit = { unit: variable.unit ?? request.unit };
  const { source, reach } = headline(request, result);
  const { failureProbability: share = 0 } = statedAnswer(result)[1];
  const requirement = requirementOf(request, result);
  const estimated = !lacksFailures(request, result);
  const frequency = estimated && share >= 1e-4 && share <= 0.15 && `about 1 in ${oneIn(share)}`;
  const refusals = answersOf(result).map(
    ([name, { unavailable }]) =>
      unavailable && !isKnown(request, result) && `${methodTitle(name)} gives no answer: ${unavailable}.`,
  );
  return {
    caption: `The share ${limitsText(request, "outside")}`,
    figure: estimated ? shareText(share) : "No estimate",
    remark: sentences([frequency, result.checks.length > 0 && "from a model that failed a check"]).join(", "),
    verdict: requirement && {
      ...requirement,
      title: requirement.title.replace(/to meet .*/, `to have ${levelText(request.target ?? 0)} within limits`),
      // The bounds are spoken of as shares outside, where the lower one on R is the upper.
      reason: requirement.reason.replace(/the (lower|upper) bound/, "the bound"),
    },
    lines: sentences([
      boundText(request, result),
      ...performanceText(request, result, unit, fit.family === "normal"),
      requirement && remediesText(requirement),
      reach,
      ...refusals,
    ]),
    method: sentences([`${oneLine(variable.name) || "Values"}: ${sideText(request, field, result)}.`, source]),
    assumptions: assumptions(request, result),
    tables: [limitsTable(request, result), methodsTable(request, result), parametersTable(request, result)],
  };
}
