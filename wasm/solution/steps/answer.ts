// What the checks found, and the answer in the calculator's own words.
import * as words from "stress-strength/report";
import { type Draft, say, warn } from "../draft.ts";
import type { AnyProblem } from "../problem.ts";

export function checksStep({ result }: AnyProblem): Draft[] {
  if (result.checks.length === 0) return [];
  const lines = [
    say`The steps so far take the model on trust, and these data speak against it.`,
    ...result.checks.map((check) => warn(`${check.message} ${words.analysisText(result, check)}`.trim())),
  ];
  return [{ title: "Check the model", lines }];
}

export const warningLines = ({ result }: AnyProblem) => words.otherWarnings(result).map(words.plainWarning).map(warn);

export function answerStep(problem: AnyProblem): Draft {
  const { given, result } = problem;
  const { value, frequency, bound, reach } = words.headline(given, result);
  const requirement = words.requirementOf(given, result);
  const rounded = problem.answer.failureUpper ? " A bound is rounded toward the safe side." : "";
  const basis = words.marginsOf(given, result).filter(({ title }) => /basis|characteristic/i.test(title));
  const refused = words.answersOf(result).filter(([, { unavailable }]) => unavailable);
  const lines = [
    ...refused.map(
      ([name, { unavailable = "" }]) => say`${words.METHOD_NOTES[name].name} gives no answer: it ${unavailable}.`,
    ),
    say`Reliability: ${value}, ${frequency}. ${bound}${rounded}`,
    ...(requirement ? [say`${requirement.title}. ${requirement.reason}`] : []),
    ...basis.map(({ title, value: own, remark }) => say`${title}: ${own} (${remark}).`),
    ...(basis.length > 0 && words.basisText(result) ? [say`${words.basisText(result)}`] : []),
    ...(reach ? [say`${reach}`] : []),
    ...warningLines(problem),
  ];
  return { title: "The answer", lines };
}
