// The event, and each variable's distribution.
import { SIDES } from "stress-strength";
import * as words from "stress-strength/report";
import { type Draft, type Line, say, state, table } from "../draft.ts";
import { parametersOf } from "../families.ts";
import type { EventProblem } from "../problem.ts";
import { sharedFitStep, variableStep } from "../steps/fit.ts";
import { dataLines, familyLines } from "../steps/question.ts";
import { isConstant, type Variable } from "../variable.ts";

function conditionLines({ request, event }: EventProblem): Line[] {
  const { letters, steps, modes, works } = event;
  const defined = ({ name, latex }: { name: string; latex: string }) => state`${letters.get(name) ?? ""} = ${latex}`;
  const [sides, named] = [true, false].map((wanted) =>
    steps.filter(({ name }) => SIDES.some((side) => side === name) === wanted).map(defined),
  ) as [Line[], Line[]];
  const { s, k } = request.system;
  const system = k > 1 ? ` of at least ${s} of ${k} units` : "";
  const eachMode = modes.map(({ name, latex }) => state`${letters.get(name) ?? ""}\colon \quad ${latex}`);
  const condition = works
    ? [say`The reliability $R$ is the probability that this holds:`, state`${works.latex}`]
    : modes.length > 0
      ? [say`The reliability $R$ is the probability that no mode fails.`]
      : [say`The reliability $R$ is the probability that the strength${system} exceeds the stress.`, ...sides];
  return [
    ...condition,
    ...(modes.length > 0 ? [say`Each mode has a condition that holds unless it fails:`, ...eachMode] : []),
    ...(named.length > 0 ? [say`${named.length > 1 ? "These steps are" : "This step is"} named:`, ...named] : []),
    say`The failure probability is $P_f = 1 - R$.`,
    ...(letters.has("R") ? [say`Within the formulas, $R$ is the variable of that name, and not the reliability.`] : []),
  ];
}

function constantLines({ variables }: EventProblem): Line[] {
  const constants = variables.filter(isConstant);
  const [hasUnits, hasNames] = (["unit", "name"] as const).map((key) => constants.some(({ given }) => given[key]));
  const some = <T>(row: T[]) => row.filter((_, i) => [true, true, hasUnits, hasNames][i]);
  const rows = constants.map((own) =>
    some([{ tex: own.letter }, parametersOf(own).value, words.oneLine(own.given.unit), words.oneLine(own.given.name)]),
  );
  return rows.length > 0 ? [table(some(["Constant", "Value", "Unit", "Meaning"]), rows)] : [];
}

export function eventStep(problem: EventProblem): Draft {
  const { given, result, event, variables } = problem;
  const joined = `${words.correlationsText(given)} ${words.dependenceText(given, result) || ""}`.trim();
  const others = event.inputs.length > 2 ? " The others are taken to be independent." : "";
  const dependence = joined
    ? joined + others
    : event.inputs.length > 1
      ? "The variables are taken to be independent."
      : "";
  const units = new Set(variables.map((own) => words.oneLine(own.given.unit)).filter(Boolean));
  const converted = units.size > 1 ? " Each keeps its own unit, and units are converted where two terms meet." : "";
  const unit = units.size === 0 && result.unit ? ` Every value is in ${words.oneLine(result.unit)}.` : "";
  const closing = `${dependence}${converted}${unit}`.trim();
  const lines = [...conditionLines(problem), ...constantLines(problem), ...(closing ? [say`${closing}`] : [])];
  return { title: "The question", lines };
}

/** Its unit, what service does to it, and its copies. */
export function serviceLines({ event }: EventProblem, { key, letter, given }: Variable): Line[] {
  const { unit, limits, repeats = 1 } = given;
  const copies = event.inputs.filter(({ like }) => like === key);
  const copied = words.someInWords(
    copies.map((copy) => copy.key),
    12,
  );
  const [has, is] = copies.length > 1 ? ["have", "are"] : ["has", "is"];
  return [
    ...(unit?.trim() ? [say`Its unit is ${words.oneLine(unit)}.`] : []),
    ...words.sideClauses({ limits }, key).map((clause) => say`It is ${clause}.`),
    ...(repeats === 1
      ? []
      : [
          say`It is met $N_${letter} = ${repeats}$ times, and the largest counts. The distribution function of that is
            $F_${letter}(x)^{${repeats}}$.`,
        ]),
    ...(copies.length === 0 ? [] : [say`${copied} ${has} the same distribution, and ${is} independent of it.`]),
    ...copies
      .filter((copy) => (copy.given.repeats ?? 1) !== repeats)
      .map((copy) => say`Of $${copy.letter}$, the largest of ${copy.given.repeats ?? 1} counts.`),
  ];
}

/** So many variables get a step each, and the rest a row each. */
const MOST_STEPS = 12;

function otherVariablesStep(variables: Variable[]): Draft[] {
  const rows = variables.map(({ letter, family, fit, given }) => [
    { tex: letter },
    words.familyTitle(family),
    fit.observed ? `${fit.observed}` : "known",
    words.figure(fit.mean),
    words.figure(fit.sd),
    words.oneLine(given.unit),
  ]);
  // A table does not break across pages.
  const tables = Array.from({ length: Math.ceil(rows.length / 30) }, (_, i) =>
    table(["Variable", "Family", "Values", "Mean", "SD", "Unit"], rows.slice(30 * i, 30 * i + 30)),
  );
  const opening = say`These are given or fitted in the same ways. The mean and the SD are those of one value.`;
  return rows.length > 0 ? [{ title: "The other variables", lines: [opening, ...tables] }] : [];
}

export async function variableSteps(problem: EventProblem): Promise<Draft[]> {
  const { request, result } = problem;
  const random = problem.variables.filter((own) => !isConstant(own));
  const sharing = random.filter(
    (own) =>
      own.unknown.some((name) => request.common.includes(name)) || (result.dependence?.pairs && words.isSide(own)),
  );
  const steps: Draft[] = [];
  for (const variable of random.slice(0, MOST_STEPS)) {
    const { title, lines } = sharing.includes(variable)
      ? { title: `The ${variable.noun}`, lines: await familyLines(problem, variable) }
      : await variableStep(problem, variable);
    const name = variable.given.data.length === 0 && variable.given.name ? variable.title : undefined;
    const all = [...dataLines(variable), ...lines, ...serviceLines(problem, variable)];
    steps.push({ title: name ? `The ${name}` : title, lines: all });
  }
  return [
    ...steps,
    ...(sharing.length > 0 ? [sharedFitStep(problem, sharing)] : []),
    ...otherVariablesStep(random.slice(MOST_STEPS)),
  ];
}
