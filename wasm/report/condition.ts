// The condition for success in words. Formulas are the user's own text, and whoever shows them must keep them so.
import { withDefaults } from "../request/complete.ts";
import type { AnyRequest, EventRequest } from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import { hasLimits } from "../request/within.ts";
import { counted, inWords } from "../text.ts";
import { definitionOf, symbolOf } from "./format.ts";
import { someInWords } from "./members.ts";
import { amount, oneLine } from "./subject.ts";

/** A longer condition is left to the model's text. */
const LONGEST_IN_A_HEADLINE = 48;

/** A limit with all the digits of a double was converted from another unit, and seven of them will do. */
export const shownLimit = (limit: number): number =>
  limit === Number(limit.toPrecision(12)) ? limit : Number(limit.toPrecision(7));

/** "between 9.9 and 10.1 mm", or "below 9.9 mm" for what lies outside a lower limit. */
export function limitsText({ atLeast, atMost, variables, unit }: EventRequest, where: "within" | "outside"): string {
  const last = amount(shownLimit((atMost ?? atLeast) as number), { unit: Object.values(variables)[0]?.unit ?? unit });
  if (atLeast !== undefined && atMost !== undefined)
    return where === "within"
      ? `between ${shownLimit(atLeast)} and ${last}`
      : `outside ${shownLimit(atLeast)} to ${last}`;
  const words = where === "within" ? ["at least", "at most"] : ["below", "above"];
  return `${words[atMost === undefined ? 0 : 1]} ${last}`;
}

/** "R = P(strength > stress)", or "R = P(X < Y & Y < Z)". */
export function definitionText(request: AnyRequest): string {
  const { system } = withDefaults(request);
  if (request.strength) return `${symbolOf(system)} = ${definitionOf(system)}`;
  if (hasLimits(request)) return "R = P(within limits)";
  // Within P( ), a bar would read as "given".
  const works = oneLine((request as EventRequest).works?.replace(/\|+/g, " or ").replace(/&+/g, " and "));
  if (!works) return "R = P(no mode fails)";
  return `R = P(${works.length > LONGEST_IN_A_HEADLINE ? "the condition holds" : works})`;
}

/** Reads on from "the probability that", where there are no sides. */
export function conditionText(request: EventRequest): string {
  const { works, modes = {}, variables } = request;
  if (hasLimits(request)) return `${Object.keys(variables)[0]} is ${limitsText(request, "within")}`;
  const each = Object.entries(modes).map(([name, condition]) => `${name} (${oneLine(condition)})`);
  const listed = `the ${each.length > 1 ? "modes" : "mode"} ${inWords(each)}`;
  if (works === undefined) return `${listed} ${["holds", "both hold"][each.length - 1] ?? "all hold"}`;
  return `${oneLine(works)}${each.length > 0 ? `, with ${listed}` : ""}`;
}

export function correlationsText(request: AnyRequest): string {
  const { correlations = [] } = request as EventRequest;
  const each = correlations.map(([a, b, value]) => `${value} between ${a} and ${b}`);
  const listed = each.length > 6 ? `${counted(each.length, "correlation")}: ${someInWords(each)}` : inWords(each);
  const opening = each.length > 6 ? "There are" : each.length > 1 ? "The correlations are" : "The correlation is";
  return each.length > 0 ? `${opening} ${listed}, under a Gaussian copula (Nataf's model).` : "";
}

/** What one family for each variable is called. */
export const familySets = (request: AnyRequest): string => (hasVariables(request) ? "combinations" : "pairs");
