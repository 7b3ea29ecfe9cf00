// Many cases, each answered as the request that it stands for, and so with the digits that it would have alone.
import type { EstimateOptions } from "../analysis.ts";
import { Job } from "../engine/job.ts";
import { InputError, messageOf } from "../errors.ts";
import { answer } from "../questions/answer.ts";
import { caseRows, worstFirst } from "../report/case-rows.ts";
import { confidenceText } from "../report/cases.ts";
import type { CasesRequest } from "../request/cases.ts";
import type { QuestionRequest } from "../request/questions.ts";
import type { CaseResult, CasesResult } from "../result.ts";
import { counted } from "../text.ts";
import { requestsOfCases } from "./requests.ts";

/** Milliseconds between two reports of progress. */
const REPORT_TIME = 50;

/** Each worker takes whole cases, unless there are too few to go round. */
async function inLanes(
  count: number,
  { signal, workers: most, onProgress }: EstimateOptions,
  work: (index: number, options: EstimateOptions) => Promise<void>,
): Promise<void> {
  let [next, done, reported] = [0, 0, -Infinity];
  // A signal each, since Node warns of one that has many listeners.
  const stops: AbortController[] = [];
  const stop = () => {
    for (const own of stops) own.abort(signal?.reason);
  };
  const lane = async (workers: number) => {
    const own = new AbortController();
    stops.push(own);
    while (next < count) {
      await work(next++, { signal: own.signal, workers, alone: true });
      own.signal.throwIfAborted();
      if (++done < count && performance.now() - reported < REPORT_TIME) continue;
      reported = performance.now();
      onProgress?.({ done, total: count });
    }
  };
  signal?.addEventListener("abort", stop);
  try {
    await Job.run({ signal, workers: most }, ({ workers }) => {
      const lanes = Math.min(workers, count);
      return Promise.all(Array.from({ length: lanes }, () => lane(Math.floor(workers / lanes))));
    });
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

/** The request has been checked and copied. An error that every case has is the request's own, and is thrown. */
export async function answerCases(request: CasesRequest, options: EstimateOptions): Promise<CasesResult> {
  const asked = requestsOfCases(request);
  const cases: CaseResult[] = [];
  const errors = new Map<string, unknown>();
  await inLanes(asked.length, options, async (i, own) => {
    const { name, notes, unreadable } = request.cases[i] as CasesRequest["cases"][number];
    const failed = (error: unknown) => {
      errors.set(messageOf(error), error);
      return { error: messageOf(error) };
    };
    const outcome =
      unreadable === undefined
        ? await answer(asked[i]?.request as QuestionRequest, { ...own, plots: options.plots }).catch(failed)
        : { error: unreadable };
    cases[i] = { name, ...outcome, ...(notes && { notes }) };
  });
  const failed = cases.filter((own) => "error" in own).length;
  const [cause = new InputError("", request.cases[0]?.unreadable ?? ""), other] = errors.values();
  if (failed === cases.length && !other) throw cause;
  const rows = caseRows(request, { cases });
  const [worst, second] = worstFirst(rows);
  if (worst?.result && second) worst.result.worst = true;
  const confidence = confidenceText(rows);
  const unanswered = `${counted(failed, "case")} ${failed > 1 ? "have" : "has"} no answer`;
  const warnings = failed > 0 ? [`${unanswered}, and may be worse than any that has.`] : [];
  return { cases, ...(confidence && { confidence }), warnings };
}
