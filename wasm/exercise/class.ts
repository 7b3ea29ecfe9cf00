// An exercise for a whole class, and its answer key.
import { InputError, type JobOptions, type Population, samplesOf } from "stress-strength";
import { capital, isSide, membersOf, numeric, quote, type Table } from "stress-strength/report";
import { answerText, assign } from "./assignment.ts";
import type { Assignment, Exercise } from "./exercise.ts";

/** One piece of work for each, in turn and with progress. */
export async function forEach<T, U>(items: T[], options: JobOptions, work: (item: T, job: JobOptions) => Promise<U>) {
  const { onProgress, ...job } = options;
  const done: U[] = [];
  for (const item of items) {
    done.push(await work(item, job));
    onProgress?.({ done: done.length, total: items.length });
  }
  return done;
}

export const assignAll = (exercise: Exercise, students: string[], options: JobOptions = {}): Promise<Assignment[]> =>
  forEach(students, options, (student, job) =>
    assign(exercise, student, job).catch((error) => {
      throw error instanceof InputError ? new InputError(error.field, `for ${quote(student)}, ${error.reason}`) : error;
    }),
  );

/** As the calculator's data box reads it, where that can be: a censored value has a plus. */
function dataText(population: Population): string {
  const { constant, fixed, moments, tolerance } = population;
  const named = (numbers: object) => Object.entries(numbers).map((entry) => entry.join(" "));
  const samples = samplesOf(population).map(({ values = [], censored = [], left = [], intervals = [], n, mean, sd }) =>
    sd === undefined
      ? [
          ...values,
          ...censored.map((x) => `${x}+`),
          ...left.map((x) => `<${x}`),
          ...intervals.map((ends) => `(${ends.join(", ")}]`),
        ].join(" ")
      : named({ n, mean, sd }).join(", "),
  );
  return samples.length > 0
    ? samples.join("; ")
    : `${constant ?? named({ ...fixed, ...moments, ...tolerance }).join(", ")}`;
}

/** Steps and copies have no numbers of their own. */
const givenIn = (request: Assignment["request"]) =>
  membersOf(request).filter(({ variable: { formula, like } }) => (formula ?? like) === undefined);

/** A row for each student: the answers, the range that is marked right, the data, and what each mistake would give. */
export function answerKey(assignments: Assignment[]): Table {
  const { questions = [], exercise, request: first } = assignments[0] ?? {};
  const slips = questions.flatMap(({ ask }, i) => {
    const names = assignments.flatMap((own) => own.questions[i]?.mistakes.map(({ name }) => name) ?? []);
    return [...new Set(names)].map((name) => ({ ask, name, i }));
  });
  const columns = [
    "Student",
    ...questions.flatMap(({ ask }) => [ask, `${ask} from`, `${ask} to`]),
    ...(first ? givenIn(first) : []).map((own) => `${isSide(own) ? capital(own.key) : own.key} given`),
    ...slips.map(({ ask, name }) => `${ask} by mistake: ${name}`),
  ];
  const rows = assignments.map(({ student, request, questions: own }) => [
    student,
    ...own.flatMap(({ value, margin }) =>
      [value, value - margin, value + margin].map((x) => numeric(x, answerText({ value: x, margin }))),
    ),
    ...givenIn(request).map(({ variable }) => dataText(variable)),
    ...slips.map(({ name, i }) => numeric(own[i]?.mistakes.find((mistake) => mistake.name === name)?.value)),
  ]);
  return { title: `${exercise?.heading ?? "Exercise"}: answer key`, columns, rows };
}
