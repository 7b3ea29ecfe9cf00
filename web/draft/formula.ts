// A typed family as the form holds it: its parameters follow from the names in its formula.

import type { TypedFamily } from "stress-strength";
import type { FormulaKind } from "stress-strength/report";
import { textFor } from "./draft.ts";
import { namesInFormula } from "./event.ts";

const positive = (...names: string[]) => Object.fromEntries(names.map((name) => [name, { lower: 0 }]));

/** Families from the literature that have no name here. */
export const STARTERS: Record<string, TypedFamily> = {
  "Chen (2000)": { cdf: "1 - exp(c*(1 - exp(x^b)))", parameters: positive("c", "b") },
  "Power Lindley": { survival: "(1 + b*x^a/(b + 1))*exp(-b*x^a)", parameters: positive("b", "a") },
  "Nadarajah–Haghighi": { survival: "exp(1 - (1 + rate*x)^shape)", parameters: positive("rate", "shape") },
  "Marshall–Olkin exponential": { survival: "a/(exp(rate*x) - 1 + a)", parameters: positive("a", "rate") },
  "Topp–Leone": { cdf: "(x*(2 - x))^shape", parameters: positive("shape"), support: { lower: 0, upper: 1 } },
  Maxwell: { pdf: "sqrt(2/pi)*x^2*exp(-x^2/(2*a^2))/a^3", parameters: positive("a") },
};

/** `e` is the constant, unless the family came with a parameter of that name. */
function parameterNames(formula: string, { parameters = {} }: TypedFamily): string[] {
  const reserved = ["x", "pi", "π", ...("e" in parameters ? [] : ["e"])];
  return namesInFormula(formula).filter((name) => !reserved.includes(name));
}

/** A new parameter is positive, and one that comes back has the bounds that it had in `earlier`. */
export function withFormula(family: TypedFamily, kind: FormulaKind, text: string, earlier?: TypedFamily): TypedFamily {
  const known = { ...earlier?.parameters, ...family.parameters };
  const ends = Object.values(family.support ?? {}).map((end) => textFor(end).trim());
  const names = new Set([...parameterNames(text, family), ...ends.filter((end) => Object.hasOwn(known, end))]);
  return {
    [kind]: text,
    parameters: Object.fromEntries([...names].map((name) => [name, known[name] ?? { lower: 0 }])),
    ...(family.support && { support: family.support }),
  };
}
