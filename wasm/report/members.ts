// The variables of either kind of request, each beside its fit, and what sentences call them.
import { samplesOf } from "../request/complete.ts";
import type { AnyRequest, FamilyName, Sample, Variable } from "../request/types.ts";
import { type ByVariable, type Entry, variableAt, variablesOf } from "../request/variables.ts";
import type { AnyResult, FittedVariable } from "../result.ts";
import { grouped, inWords } from "../text.ts";

export interface Member extends Entry<Variable> {
  samples: Sample[];
  /** Empty for a step, and without a result. */
  fit: FittedVariable;
}

export const membersOf = (request: AnyRequest, result?: AnyResult): Member[] =>
  variablesOf<ByVariable<Variable>>(request).map((entry) => ({
    ...entry,
    samples: samplesOf(entry.variable),
    fit: variableAt<FittedVariable>(result, entry.field) ?? {},
  }));

export const fitsOf = (result: AnyResult): Entry<FittedVariable>[] => variablesOf<ByVariable<FittedVariable>>(result);

type Named = Pick<Entry<unknown>, "key" | "field">;

export const isSide = ({ key, field }: Named): boolean => key === field;

/** "the strength", or "fy". A variable's name keeps its case, also at the start of a sentence. */
export const nameInSentence = (named: Named): string => (isSide(named) ? `the ${named.key}` : named.key);

/** The heading of a column of these. */
export const memberHeading = (members: Named[]): string => (members.every(isSide) ? "Side" : "Variable");

/** As `inWords`, but a long list ends in a count. */
export const someInWords = (items: string[], most = 6): string =>
  inWords(items.length > most ? [...items.slice(0, most - 1), `${grouped(items.length - most + 1)} more`] : items);

/** The family that was fitted in place of the one that was named, whose limit it is; or nothing. */
export function limitTaken({ variable: { family }, fit }: Member): FamilyName | undefined {
  const named = typeof family === "string" && family !== "auto";
  return named && fit.family !== family ? (fit.family as FamilyName | undefined) : undefined;
}
