// An event that only sets one variable against another, or against a number, is a strength against a stress.
import { type FittedSide, withDefaults } from "stress-strength";
import type { Term } from "../arithmetic/term.ts";
import { inputsOf, typed } from "../arithmetic/term.ts";
import { plainValue } from "../arithmetic/value.ts";
import type { EventProblem, Problem } from "../problem.ts";
import type { Variable } from "../variable.ts";

function sideOf({ event, variables }: EventProblem, term: Term, field: string): Variable | undefined {
  const input = event.inputs.find(({ place, like }) => place === term && !like);
  if (input) return { ...input, field };
  const constant = plainValue(term);
  if (inputsOf(term).some((own) => event.inputs.some(({ place }) => place === own))) return undefined;
  return {
    ...(variables[0] as Variable),
    field,
    given: { constant, data: [] },
    fit: { family: "constant" },
    family: "constant",
    parameters: { value: term.kind === "quantity" ? term : typed("c", constant) },
    unknown: [],
    units: undefined,
  };
}

/** The same problem with the same symbols, for the steps that only two sides have. */
export function asTwoSided(problem: EventProblem): Problem | undefined {
  const { event, atFit: _, ...rest } = problem;
  const { comparison } = event;
  const strength = comparison && sideOf(problem, comparison.larger, "strength");
  const stress = comparison && sideOf(problem, comparison.smaller, "stress");
  if (!strength || !stress) return undefined;
  const { level, sided, methods, common, system } = problem.request;
  const sides = { strength: { ...strength.given, unit: undefined }, stress: { ...stress.given, unit: undefined } };
  const request = withDefaults({ ...sides, level, sided, methods, common, system });
  const result = { ...problem.result, strength: strength.fit as FittedSide, stress: stress.fit as FittedSide };
  return { ...rest, given: request, request, result, variables: [strength, stress], strength, stress } as Problem;
}
