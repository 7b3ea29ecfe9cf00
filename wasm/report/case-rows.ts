// What a table of cases says of each, whatever the question.
import { type CasesRequest, requestOfCase } from "../request/cases.ts";
import { hasModel, kindOf, type QuestionKind, type QuestionRequest } from "../request/questions.ts";
import type { AnyRequest, Sample } from "../request/types.ts";
import type {
  AllowableResult,
  AnsweredCase,
  AnyResult,
  CaseResult,
  EventResult,
  MethodAnswer,
  Outcome,
  Plan,
} from "../result.ts";
import { CHECK_TITLES, worseAnalysis } from "./doubts.ts";
import { statedAnswer } from "./headline.ts";
import { type Member, membersOf } from "./members.ts";
import { plainWarning } from "./method-notes.ts";
import { isKnown } from "./unfitted.ts";

export interface CaseRow {
  name: string;
  request: QuestionRequest;
  worst: boolean;
  /** Nothing for a case without an answer. */
  kind?: QuestionKind;
  result?: AnsweredCase;
  error?: string;
  /** The size of each sample, by its variable's name. */
  sizes: [string, number][];
  /** R, with the least bound that its failed checks leave. */
  answer?: MethodAnswer;
  /** Set if R has no sampling error. */
  known?: boolean;
  target?: number;
  outcome?: Outcome;
  basis?: AllowableResult["strength"]["basis"];
  unit?: string;
  /** The tests that a plan needs. */
  tests?: number;
  /** The names of the checks that failed, */
  checks: string[];
  /** and their messages, with every other warning and note. */
  cautions: string[];
}

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0);

const censoredIn = ({ censored = [], left = [], intervals = [] }: Sample) =>
  censored.length + left.length + intervals.length;

/** Where only some of the values count, the fit says how many. */
function sizeOf({ samples, fit }: Member): number {
  const thinned = samples.some((own) => own.blockSize ?? own.span ?? own.exclude ?? own.effectiveSize);
  if (thinned) return (fit.observed ?? 0) + sum(samples.map(censoredIn));
  return sum(samples.map((own) => own.n ?? (own.values?.length ?? 0) + censoredIn(own)));
}

const sizesOf = (request: QuestionRequest, result: AnyResult): CaseRow["sizes"] =>
  hasModel(request)
    ? membersOf(request, result).flatMap((own) => (own.samples.length > 0 ? [[own.key, sizeOf(own)]] : []))
    : [["trials", result.trials?.n ?? 0]];

function reliabilityOf(request: AnyRequest, result: AnyResult): Partial<CaseRow> {
  const [, stated] = statedAnswer(result);
  const { lower, failureUpper } = worseAnalysis(result, stated) ?? stated;
  return {
    answer: { ...stated, lower, failureUpper },
    known: isKnown(request, result),
    target: result.design?.target,
    outcome: result.design?.verdict.outcome,
  };
}

function figuresOf(request: QuestionRequest, answered: AnsweredCase, kind: QuestionKind): Partial<CaseRow> {
  if (kind === "plan") {
    const plan = answered as Plan;
    return { tests: "size" in plan ? plan.size : plan.trials };
  }
  const result = answered as AnyResult;
  const { basis } = (answered as AllowableResult).strength ?? {};
  const ofBasis = basis?.checks?.list.filter(({ status, assumed }) => assumed && status === "failed") ?? [];
  const checks = [
    ...result.checks.map((check) => CHECK_TITLES[check.kind].toLowerCase()),
    ...ofBasis.map(({ name }) => name.replaceAll("-", " ")),
  ];
  return {
    sizes: sizesOf(request, result),
    checks: [...new Set(checks)],
    basis,
    unit: result.unit,
    ...(kind !== "allowable" && reliabilityOf(request as AnyRequest, result)),
  };
}

export function caseRowOf(request: QuestionRequest, own: CaseResult): CaseRow {
  const row: CaseRow = { name: own.name, request, worst: false, sizes: [], checks: [], cautions: own.notes ?? [] };
  if ("error" in own) return { ...row, error: own.error };
  const kind = kindOf(request);
  const figures = figuresOf(request, own, kind);
  const { unavailable, warning } = figures.basis ?? {};
  const unsolved = (own as EventResult).design?.solve?.unavailable;
  const unbounded = figures.answer && !figures.known && figures.answer.lower === undefined;
  const cautions = [
    ...own.warnings.map(plainWarning),
    unavailable && `There is no basis value: ${unavailable}.`,
    warning,
    unsolved && `The target could not be solved for: ${unsolved}.`,
    unbounded && "No method gives a bound here.",
    ...row.cautions,
  ].filter((text): text is string => Boolean(text));
  return { ...row, ...figures, kind, result: own, worst: own.worst ?? false, cautions: [...new Set(cautions)] };
}

export const caseRows = (request: CasesRequest, { cases }: { cases: CaseResult[] }): CaseRow[] =>
  request.cases.map((own, i) => caseRowOf(requestOfCase(request, own) as QuestionRequest, cases[i] as CaseResult));

/** The most that its failure probability may be. Without a bound, that is anything. */
export const failureAtWorst = ({ answer, known }: CaseRow): number =>
  (known ? answer?.failureProbability : answer?.failureUpper) ?? 1;

/** The cases that have an answer, the worst first. None if their figures are of different kinds. */
export function worstFirst(rows: CaseRow[]): CaseRow[] {
  const answered = rows.filter(({ kind }) => kind);
  if (new Set(answered.map((row) => (row.answer ? "R" : `${row.kind} ${row.unit}`))).size > 1) return [];
  const targeted = answered.every(({ target }) => target !== undefined);
  const severityOf = (row: CaseRow): number => {
    if (row.answer) return failureAtWorst(row) / (targeted ? 1 - (row.target as number) : 1);
    return row.tests ?? -(row.basis?.value ?? row.basis?.b ?? Number.MAX_VALUE);
  };
  return answered.sort((a, b) => severityOf(b) - severityOf(a));
}
