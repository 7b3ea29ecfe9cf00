// An exercise for one student. The element, the answer key and the Moodle bank all come through here.
import { estimate, InputError, type JobOptions } from "stress-strength";
import { f, quantity } from "../solution/arithmetic/term.ts";
import { numberText } from "../solution/arithmetic/tex.ts";
import { type Draft, gives, ifTrue, table } from "../solution/draft.ts";
import { wholeMargin } from "../solution/event/margin.ts";
import { type AnyProblem, isEvent, isTwoSided, problemOf } from "../solution/problem.ts";
import { solutionOf, stepsToBound, stepsToEstimate } from "../solution/solution.ts";
import { checksStep, warningLines } from "../solution/steps/answer.ts";
import { isHeldDown } from "../solution/steps/bound.ts";
import { normalPair } from "../solution/steps/closed-forms.ts";
import type { Solution } from "../solution/types.ts";
import { drawnRequest, modelOf } from "./draw.ts";
import { type Assignment, type CompleteExercise, completeExercise, type Exercise, type Question } from "./exercise.ts";
import { slipsOf } from "./mistakes.ts";
import { type Answers, checkNumericalError, near, questionOf, rightAnswers } from "./questions.ts";
import { statementOf } from "./statement.ts";
import { seedOf } from "./students.ts";

/** Data that have no answer are drawn again, up to so many times. */
const MOST_DRAWS = 20;

async function addMistakes(
  problem: AnyProblem,
  right: Answers,
  questions: Question[],
  tolerance: number,
): Promise<void> {
  for (const { name, hint, answers } of slipsOf(problem)) {
    const found = (await answers(problem, right)) ?? {};
    for (const { ask, value, margin, mistakes } of questions) {
      const wrong = found[ask] ?? Number.NaN;
      // One that is as good as right is no mistake to point out.
      if (!(Math.abs(wrong - value) > margin)) continue;
      const own = near(problem, ask, wrong, tolerance);
      mistakes.push({ name, hint, value: wrong, margin: Math.max(own.margin, ask === "failure" ? 0 : margin / 2) });
    }
  }
}

async function solvable(exercise: CompleteExercise, student: string, job: JobOptions) {
  const model = await modelOf(exercise, job);
  const seed = seedOf(student, model.seed);
  let first: unknown;
  for (let run = 0; run < MOST_DRAWS; run++) {
    try {
      const request = await drawnRequest(exercise, model, [seed, run], job);
      const problem = await problemOf(request, await estimate(request, job), { ...job, divisor: exercise.divisor });
      if (isHeldDown(problem.answer)) throw new InputError("ask", "the data refute this method's bound");
      const right = await rightAnswers(problem);
      const questions = exercise.ask.map((ask) => questionOf(problem, right, ask, exercise.tolerance));
      await checkNumericalError(problem, exercise);
      return { problem, right, questions };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      first ??= error;
    }
  }
  throw first;
}

/** The student's own data, with the answers to them. Rejects with an InputError if the exercise cannot be set. */
export async function assign(given: Exercise, student: string, job: JobOptions = {}): Promise<Assignment> {
  const exercise = completeExercise(given);
  const { problem, right, questions } = await solvable(exercise, student, job);
  await addMistakes(problem, right, questions, exercise.tolerance);
  const statement = await statementOf(exercise, problem);
  return { exercise, student: student.trim(), request: problem.given, result: problem.result, statement, questions };
}

/** A right answer, to one digit more than was asked for. */
export const answerText = ({ value, margin }: Pick<Question, "value" | "margin">): string =>
  numberText(value, Math.max(4, Math.min(15, Math.ceil(Math.log10(Math.abs(value) / margin)) + 2)));

async function answersStep(problem: AnyProblem, questions: Question[]): Promise<Draft> {
  const index = questions.find(({ ask }) => ask === "index");
  const formula = index && [gives(quantity("\\beta", index.value), f`PhiInverse(${problem.reliability})`)];
  const hasIndex = isEvent(problem) ? await wholeMargin(problem) : isTwoSided(problem) && normalPair(problem);
  const rows = questions.map((question) => [question.label, `${answerText(question)} ${question.unit ?? ""}`.trim()]);
  const lines = [
    ...((!hasIndex && (await ifTrue(formula, problem.job))) || []),
    table(["Asked", "Answer"], rows),
    ...warningLines(problem),
  ];
  return { title: questions.length > 1 ? "The answers" : "The answer", lines };
}

/** The worked solution, as far as the exercise asks. */
export async function assignmentSolution(assignment: Assignment, job: JobOptions = {}): Promise<Solution> {
  const { exercise, student, request, result, questions } = assignment;
  const problem = await problemOf(request, result, { ...job, divisor: exercise.divisor });
  const bound = exercise.ask.includes("lower") ? stepsToBound(problem) : [];
  const makers = [...stepsToEstimate(problem), ...bound, checksStep, () => answersStep(problem, questions)];
  return { ...(await solutionOf(problem, makers)), title: `${exercise.heading}: the solution for ${student}` };
}
