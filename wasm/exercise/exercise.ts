// What a teacher sets, and what one student gets. docs/teaching.md gives the meaning of each field.
import { type AnyRequest, type AnyResult, checkRequest, InputError, kindOf } from "stress-strength";
import { quote } from "stress-strength/report";
import type { Block } from "../solution/types.ts";
import type { Divisor } from "../solution/variable.ts";

const GIVENS = ["data", "summary", "parameters"] as const;
const DIVISORS = ["n", "n-1"] as const;

export interface Exercise {
  /** A model in the form of a study: true parameters, and sizes in place of values. Its `seed` is the teacher's. */
  request: AnyRequest;
  /**
   * `reliability`, `failure`, `index`, `lower`, or a parameter such as `strength.mean`. With variables, also `form` and
   * such as `variables.fy.importance`.
   */
  ask?: string[];
  /** The form in which a student gets the samples. */
  given?: (typeof GIVENS)[number];
  divisor?: Divisor;
  /** As a share of the failure probability. */
  tolerance?: number;
  heading?: string;
  story?: string;
}

export type CompleteExercise = Required<Exercise>;

/** An answer, and how far from it another may lie and still be the same. */
export interface Near {
  value: number;
  margin: number;
}

export interface Mistake extends Near {
  name: string;
  hint: string;
}

export interface Question extends Near {
  ask: string;
  /** In plain words. */
  label: string;
  /** How many digits to give. */
  precision: string;
  isProbability: boolean;
  unit?: string;
  mistakes: Mistake[];
}

export interface Assignment {
  exercise: CompleteExercise;
  student: string;
  /** The student's own analysis, with the numbers as they are shown. */
  request: AnyRequest;
  result: AnyResult;
  statement: Block[];
  questions: Question[];
}

const MOST_CHARACTERS = { heading: 200, story: 5000 };

function oneOf<T extends string>(field: string, value: T, known: readonly T[]): T {
  if (!known.includes(value)) throw new InputError(field, `${quote(`${value}`)} is not one of ${known.join(", ")}`);
  return value;
}

/** Throws InputError for trials, a plan, an allowable or cases, none of which has one R to ask for. */
function checkModel(request: unknown): void {
  if (typeof request !== "object" || !request) return;
  if ("cases" in request || !["reliability", "limits"].includes(kindOf(request)))
    throw new InputError("request", "an exercise needs one model: two sides, a formula, or a quantity with its limits");
}

/** With every default. Throws InputError. What is asked can be checked only against a fit. */
export function completeExercise(exercise: Exercise): CompleteExercise {
  const { request, ask = ["reliability"], given = "data", divisor = "n", tolerance = 0.02 } = exercise;
  const texts = { heading: exercise.heading?.trim() || "Exercise", story: exercise.story?.trim() ?? "" };
  for (const field of ["heading", "story"] as const)
    if (texts[field].length > MOST_CHARACTERS[field])
      throw new InputError(field, `is limited to ${MOST_CHARACTERS[field]} characters`);
  if (!Array.isArray(ask) || ask.length === 0) throw new InputError("ask", "name at least one thing to ask for");
  if (!(tolerance >= 1e-4 && tolerance <= 0.5)) throw new InputError("tolerance", "must be from 0.01% to 50%");
  checkModel(request);
  if (checkRequest<AnyRequest>(request).grid) throw new InputError("grid", "an exercise has one model, and no grid");
  return {
    request,
    ask: [...new Set(ask)],
    given: oneOf("given", given, GIVENS),
    divisor: oneOf("divisor", divisor, DIVISORS),
    tolerance,
    ...texts,
  };
}
