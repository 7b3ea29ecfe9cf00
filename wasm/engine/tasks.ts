// Everything that a worker can be asked to do. No task depends on which worker ran the one before.

import type { FamilyChoice, Population } from "../request/types.ts";
import type { Result } from "../result.ts";
import {
  type AnalysisHandle,
  accepted,
  type Core,
  type Need,
  type Piece,
  type StudyHandle,
  type Tally,
} from "./core.ts";
import { type Asked, coreRequestOf } from "./core-request.ts";
import { type Drawn, drawAlone, findPartsAlone, isWhole, undrawn } from "./draws.ts";

/** What a bundle that is loaded on demand adds to the worker's global object. */
export interface Extension {
  holdFile(input: string | Uint8Array): object;
}

/** What a session is about. A worker receives it once, and keeps what it derives from it. */
export interface Subject {
  request?: Asked;
  cell?: number;
  /** Text or a file to read. */
  input?: string | Uint8Array;
}

/** How a result is wanted. `EstimateOptions` describes each. */
interface Manner {
  plots?: boolean;
  alone?: boolean;
  draws?: boolean;
}

export class Tasks {
  readonly #core: Core;
  readonly #subject: Required<Subject>;
  #analysis?: AnalysisHandle;
  #study?: StudyHandle;
  #file?: object;
  #concluded = 0;

  constructor(core: Core, subject: Subject) {
    this.#core = core;
    this.#subject = { cell: 0, ...subject } as Required<Subject>;
  }

  get #fitted(): AnalysisHandle {
    if (!this.#analysis) {
      this.#analysis = new this.#core.Analysis();
      accepted(this.#analysis.open(coreRequestOf(this.#subject.request)));
    }
    return this.#analysis;
  }

  get #cell(): StudyHandle {
    if (!this.#study) {
      this.#study = new this.#core.Study();
      accepted(this.#study.open(coreRequestOf(this.#subject.request), this.#subject.cell));
    }
    return this.#study;
  }

  /** Takes in the draws that are new to this worker, and gives what is still needed. */
  #needsAfter(draws: Drawn[]): Need[] {
    for (const [{ stream }, cells] of draws.slice(this.#concluded)) this.#fitted.conclude(stream, cells);
    this.#concluded = Math.max(this.#concluded, draws.length);
    return this.#fitted.needs();
  }

  #unlessWaiting<T>(draws: Drawn[], alone: boolean, answer: () => T): T | Drawn[] {
    const parts = draws.length === 0 && findPartsAlone(this.#fitted.partsNeed(), this.draw);
    if (parts && !isWhole(parts)) return [parts];
    const needs = this.#needsAfter(draws);
    const begun = alone ? drawAlone(needs, this.draw) : needs.map(undrawn);
    return begun.every(isWhole) && this.#needsAfter([...draws, ...begun]).length === 0 ? answer() : begun;
  }

  ready = () => true;

  blocksWanted = (cells: Float64Array) => this.#fitted.blocksWanted(cells);
  drawBlocks = (from: number, count: number) => this.#fitted.drawBlocks(from, count);

  fitCheckNeed = () => this.#fitted.fitCheckNeed();
  draw = (stream: number, from: number, count: number) => this.#fitted.draw(stream, from, count);
  fitReport = (cells: Float64Array) => this.#fitted.fitReport(cells);
  fittedDesign = () => accepted(this.#fitted.fittedDesign());
  rank = () => accepted(this.#core.rank(coreRequestOf(this.#subject.request)));
  fitFamily = (choice: FamilyChoice, replicates: number) =>
    accepted(this.#core.fitFamilies(coreRequestOf(this.#subject.request), [choice], replicates));
  solve = () => accepted(this.#core.solve(coreRequestOf(this.#subject.request)));

  previewFormula = (text: string) => this.#core.previewFormula(text);
  previewFamily = (population: Population) => this.#core.previewFamily(population);

  /** The result, or else the next draws that it waits for, as far as they have got. */
  result = (draws: Drawn[], manner: Manner): Result | Drawn[] =>
    this.#unlessWaiting(draws, Boolean(manner.alone && !manner.draws), () => {
      const result = accepted(this.#fitted.result());
      const tables = () => draws.map(([{ stream, width }, cells]) => this.#fitted.drawTables(stream, width, cells));
      return {
        ...result,
        ...(manner.plots && { plots: this.#fitted.plots() }),
        ...(manner.draws && { draws: Object.assign({}, ...tables()) }),
      };
    });

  brief = (draws: Drawn[]) => this.#unlessWaiting(draws, true, () => this.#fitted.brief());

  design = (target: number) => accepted(this.#fitted.design(target));

  performance = (lower = -Infinity, upper = Infinity) => this.#fitted.performance(lower, upper);
  allowable = () => accepted(this.#core.allowable(coreRequestOf(this.#subject.request)));

  trials = (request: object) => accepted(this.#core.trials(request));
  trialsPlan = (request: object) => accepted(this.#core.trialsPlan(request));
  specimenPlan = (request: object) => accepted(this.#core.specimenPlan(request));
  sizeForPower = (...args: Parameters<Core["sizeForPower"]>) => this.#core.sizeForPower(...args);
  passes = (from: number, to: number, target: number) => this.#cell.passes(from, to, target);
  movedTruth = (target: number, share: number) => this.#cell.movedTruth(target, share);

  verdict = (draws: Drawn[], target: number) => this.#unlessWaiting(draws, false, () => this.#fitted.verdict(target));

  run = (from: number, to: number) => this.#cell.run(from, to);
  combine = (tallies: Tally[], pieces: Piece[] = []) => this.#cell.combine(tallies, pieces);
  simulate = (run: number) => this.#cell.draw(run);

  /** Calls a method of whatever holds the file. */
  file = (method: string, ...args: unknown[]): unknown => {
    this.#file ??= (self as unknown as Extension).holdFile(this.#subject.input);
    return Reflect.apply(Reflect.get(this.#file, method), this.#file, args);
  };

  close(): void {
    this.#analysis?.delete();
    this.#study?.delete();
  }
}

export type TaskName = Exclude<keyof Tasks, "close">;
