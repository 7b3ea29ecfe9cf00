// The compiled core, as wasm/bindings/module.cpp exposes it.
import createEngine from "engine:loader";
import { InputError, type Problem } from "../errors.ts";
import type { Dependence, FamilyChoice, Population, Sides } from "../request/types.ts";
import type { ByVariable } from "../request/variables.ts";
import type {
  AllowableResult,
  Basis,
  CellSummary,
  Chance,
  ComparedPair,
  Design,
  DrawnSample,
  EventResult,
  FamilyPreview,
  FitReport,
  FormulaPreview,
  Plots,
  RankedFamily,
  Result,
  Solved,
  SpecimenPlan,
  TrialsPlan,
  TrialsResult,
  VariableFits,
  Verdict,
} from "../result.ts";
import { type Bytes, fromBase64, through } from "../streams.ts";
import type { CoreRequest } from "./core-request.ts";

/** A simulation that an answer waits for: `count` rows of `width` numbers. */
export interface Need {
  stream: number;
  count: number;
  width: number;
  /** The rows are no draws, but the bounds under other models, and so depend on the level. */
  ofParts?: boolean;
}

/** The sums over the first `runs` of a shard's runs in one cell. Only the core looks inside. */
export interface Tally {
  runs: number;
  methods: Record<string, unknown>;
}

/** The sums over some runs, on their way from a worker to a tally. It is never saved. */
export interface Piece {
  runs: number;
}

/** Beside a stress there are only the basis and its warnings. `doubts` are the warnings of the fit. */
export type FoundAllowable = AllowableResult & { basis: Basis; doubts: string[] };

type Guarded<T> = T | { problem: Problem };

export interface AnalysisHandle {
  open(request: CoreRequest): Guarded<object>;
  needs(): Need[];
  blocksWanted(cells: Float64Array): number;
  drawBlocks(from: number, count: number): Float64Array;
  fitCheckNeed(): Need;
  partsNeed(): Need;
  draw(stream: number, from: number, count: number): Float64Array;
  conclude(stream: number, cells: Float64Array): void;
  result(): Guarded<Result>;
  brief(): Pick<ComparedPair, "reliability" | "failureProbability" | "recommended">;
  verdict(target: number): Verdict;
  plots(): Plots;
  drawTables(stream: number, width: number, cells: Float64Array): Result["draws"];
  fitReport(cells: Float64Array): FitReport;
  fittedDesign(): Guarded<ByVariable<Pick<Population, "truth" | "truthFamily" | "data">> & { dependence?: Dependence }>;
  performance(lower: number, upper: number): Pick<EventResult, "ppk" | "limits">;
  design(target: number): Guarded<Omit<Design, "verdict">>;
  delete(): void;
}

export interface StudyHandle {
  open(request: CoreRequest, cell: number): Guarded<object>;
  run(from: number, to: number): Piece;
  passes(from: number, to: number, target: number): { passed: number; failed: number; reason?: string };
  movedTruth(target: number, share: number): { moved?: Chance & { field: string; parameter: string; value: number } };
  combine(tallies: Tally[], pieces: Piece[]): { tally: Tally; summary: CellSummary };
  draw(run: number): Sides<DrawnSample[]>;
  delete(): void;
}

export interface Core {
  Analysis: new () => AnalysisHandle;
  Study: new () => StudyHandle;
  rank(request: CoreRequest): Guarded<Sides<RankedFamily[]>>;
  fitFamilies(request: CoreRequest, choices: FamilyChoice[], replicates: number): Guarded<ByVariable<VariableFits>>;
  solve(request: CoreRequest): Guarded<Solved>;
  allowable(request: CoreRequest): Guarded<FoundAllowable>;
  trials(request: object): Guarded<Omit<TrialsResult, "trials" | "checks">>;
  trialsPlan(request: object): Guarded<TrialsPlan>;
  specimenPlan(request: object): Guarded<Pick<SpecimenPlan, "size" | "acceptanceFactor" | "power" | "curve">>;
  sizeForPower(size: number, passed: number, runs: number, wanted: number, level: number): number;
  previewFormula(text: string): FormulaPreview;
  previewFamily(population: Population): FamilyPreview;
  /** Added by loadCore. */
  memory: WebAssembly.Memory;
}

export function accepted<T extends object>(answer: Guarded<T>): T {
  if ("problem" in answer) throw new InputError(answer.problem.field, answer.problem.reason, answer.problem);
  return answer;
}

/**
 * A text is the WebAssembly module, gzipped and in base64. A slim core calls `lacking` in place of each function that
 * was left out of it.
 */
export async function loadCore(given: WebAssembly.Module | string, lacking?: () => never): Promise<Core> {
  const module =
    typeof given === "string"
      ? await WebAssembly.compile((await through(fromBase64(given), new DecompressionStream("gzip"))) as Bytes)
      : given;
  let exported: unknown[] = [];
  const core = await new Promise((resolve, reject) => {
    createEngine({
      instantiateWasm(imports, ready) {
        const placeholder = new Proxy({}, { get: () => lacking });
        WebAssembly.instantiate(module, { ...imports, placeholder, "placeholder.deferred": placeholder }).then(
          (instance) => {
            exported = Object.values(instance.exports);
            ready(instance, module);
          },
          reject,
        );
        return {};
      },
    }).then(resolve, reject);
  });
  return Object.assign(core as Core, { memory: exported.find((own) => own instanceof WebAssembly.Memory) });
}
