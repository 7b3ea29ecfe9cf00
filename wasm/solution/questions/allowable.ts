// The value that nearly all of a strength exceeds.
import {
  type AllowableRequest,
  type AllowableResult,
  type AnyResult,
  type Basis,
  estimate,
  inOneUnit,
  type JobOptions,
  type Request,
  withDefaults,
} from "stress-strength";
import { basisChecksText, conversionText, levelText, oneLine } from "stress-strength/report";
import { f, quantity } from "../arithmetic/term.ts";
import { type Draft, gives, ifTrue, type Line, say, state } from "../draft.ts";
import { dataLines } from "../steps/question.ts";
import { namedVariables, type Variable } from "../variable.ts";
import { summaryOf } from "./answer.ts";

interface Asked {
  key: "a" | "b" | "value";
  title: string;
  letter: string;
  content: number;
}

const askedIn = ({ content }: Basis): Asked[] =>
  content === undefined
    ? [
        { key: "b", title: "B-basis", letter: "B", content: 0.9 },
        { key: "a", title: "A-basis", letter: "A", content: 0.99 },
      ]
    : [{ key: "value", title: "characteristic value", letter: "c", content }];

/** The one-sided tolerance factors of a normal: the distances of the values from the mean of a sample whose sd is 1. */
async function factorsOf(
  n: number,
  { content, level }: Basis,
  job: JobOptions,
): Promise<(key: Asked["key"]) => number> {
  const strength = { family: "normal", data: { n, mean: 0, sd: 1 } } as const;
  const { basis } = (await estimate({ strength, basis: content === undefined ? true : { content, level } }, job))
    .strength;
  return (key) => -(basis[key] ?? Number.NaN);
}

/** Nothing unless the values are those of one normal or lognormal sample by itself. */
export async function normalBasisLines(variable: Variable, basis: Basis, job: JobOptions): Promise<Line[] | undefined> {
  const logarithms = variable.family === "lognormal";
  const summary = /^(log)?normal$/.test(variable.family) && summaryOf(variable, logarithms);
  if (!summary || summary.n.value < 2 || basis.unavailable) return undefined;
  const factor = await factorsOf(summary.n.value, basis, job);
  const each = askedIn(basis).flatMap(({ key, title, letter, content }): Line[] => {
    const k = quantity(`k_${letter}`, factor(key));
    const value = f`${summary.mean} - ${k} * ${summary.sd}`;
    return [
      say`For the ${title}, $p = ${content}$, and a table of the factors gives $${k.symbol} = ${k}$.`,
      gives(quantity(`x_${letter}`, basis[key] ?? Number.NaN), logarithms ? f`exp(${value})` : value),
    ];
  });
  const lines = [
    ...summary.lines,
    say`${logarithms ? "The logarithm of the value" : "The value"} lies $k$ standard deviations below the mean. The
      one-sided tolerance factor $k$ allows for the size of the sample. It comes from the point $t'$ of the noncentral
      $t$ distribution with $n - 1$ degrees of freedom, where $p$ is the share that must exceed the value:`,
    state`k = \frac{t'_{${basis.level ?? 0.95}}(n - 1, \; \Phi^{-1}(p) \sqrt{n})}{\sqrt{n}}`,
    ...each,
  ];
  return ifTrue(lines, job);
}

export async function allowableSteps(
  given: AllowableRequest,
  result: AllowableResult,
  job: JobOptions,
): Promise<Draft[]> {
  const { basis } = result.strength;
  const sides: Request = { ...given, strength: { family: "auto", ...given.strength }, stress: { constant: 0 } };
  const request = withDefaults(await inOneUnit(sides));
  const fit = result as unknown as AnyResult;
  const [variable] = namedVariables(request, fit, () => ({ letter: "X", x: "x", values: {} }));
  const unit = `${result.unit ? `Every value is in ${oneLine(result.unit)}.` : ""} ${conversionText(fit)}`.trim();
  const question = [
    ...askedIn(basis).map(
      ({ title, letter, content }) => say`The ${title} $x_${letter}$ is the value that ${levelText(content)} of the
        strengths exceed, with ${levelText(basis.level ?? 0.95)} confidence.`,
    ),
    ...(unit ? [say`${unit}`] : []),
  ];
  const data = variable ? dataLines(variable) : [];
  const choice = [basis.why, basisChecksText(basis)].filter(Boolean).map((text) => say`${text}`);
  const none = basis.method
    ? say`It is from ${basis.method}. That has no worked steps here: they are written out only for one complete normal
        or lognormal sample by itself.`
    : say`There is no value to work out.`;
  const lines = (variable && (await normalBasisLines(variable, basis, job))) ?? [none];
  return [
    { title: "The question", lines: question },
    { title: "The data", lines: data },
    { title: "Choose the method", lines: choice },
    { title: "Work out the value", lines },
  ].filter((step) => step.lines.length > 0);
}
