// The checks that can be run on an answer: of the fit, of other families, and of the intervals' coverage.

import type { ReactiveControllerHost } from "lit";
import type { AnyRequest, Comparison, FitReport, MethodName } from "stress-strength";
import { compareFamilies, studyAtFit } from "stress-strength";
import { describe } from "../draft/labels.ts";
import { Task } from "../ui/task.ts";
import { type Analysis, type SidesAnalysis, testFit } from "./analysis.ts";

export class Checks {
  readonly fit: Task<FitReport>;
  readonly comparison: Task<Comparison>;
  readonly coverage: Task<AnyRequest>;
  #fitEnded?: Promise<void>;

  constructor(host: ReactiveControllerHost) {
    this.fit = new Task(host);
    this.comparison = new Task(host);
    this.coverage = new Task(host);
  }

  clear(): void {
    for (const task of [this.fit, this.comparison, this.coverage]) task.clear();
  }

  testFit(analysis: Analysis): void {
    this.#fitEnded = this.fit.run((options) => testFit(analysis, options));
  }

  /** Resolves when the fit tests that are under way have ended, in any way. */
  async settled(): Promise<void> {
    await this.#fitEnded;
  }

  /** What the fit tests found, or why they have found nothing. */
  get fitWarnings(): string[] {
    const { current, error, status } = this.fit;
    if (current) return current.warnings;
    if (error) return [`The fit of the families could not be checked: ${describe(error)}`];
    return status === "cancelled" ? ["The fit of the families has not been checked."] : [];
  }

  compare({ request }: SidesAnalysis): void {
    this.comparison.run((options) => compareFamilies(request, options));
  }

  /** Makes the study that tests these methods at the fitted model. */
  planCoverage(request: AnyRequest, methods: MethodName[]): void {
    this.coverage.run(async (options) => {
      const [atFit] = await Promise.all([studyAtFit(request, options), import("../study/run.ts")]);
      return { ...atFit, methods, runs: 2000, replicates: Math.min(request.replicates ?? 500, 500) };
    });
  }
}
