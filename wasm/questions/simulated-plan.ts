// The size of a test that has no formula, from studies of the very analysis that will judge it.
import { Job, type JobOptions } from "../engine/job.ts";
import type { Session } from "../engine/pool.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { DEFAULT_RUNS, inUsersTerms } from "../request/complete.ts";
import type { AnyRequest, Parameters } from "../request/types.ts";
import { byVariable } from "../request/variables.ts";
import type { Chance, OperatingPoint, SpecimenPlan } from "../result.ts";
import { designsOf } from "../study/grid.ts";
import { grouped } from "../text.ts";

interface Goal {
  target: number;
  level: number;
  power: number;
  guess: Chance;
}

interface Tried {
  size: number;
  runs: number;
  passed: number;
  failed: number;
  reason?: string;
}

const FEWEST = 3;
const FIRST_SIZE = 16;

/** Sizes are tried with a part of the runs until they settle, and then with all. Each stage has at most so many. */
const ROUGH_PART = 1 / 8;
const MOST_TRIES = 12;

/** The other points of the curve, as shares of the way from the target to the guess. */
const CURVE_AT = [0, 0.35, 0.65, 1.4];

class Search {
  #done = 0;

  constructor(
    readonly job: Job,
    readonly study: AnyRequest,
    readonly goal: Goal,
    readonly onProgress: JobOptions["onProgress"],
  ) {}

  get runs(): number {
    return this.study.runs ?? DEFAULT_RUNS;
  }

  get #roughRuns(): number {
    return Math.max(Math.min(this.runs, 50), Math.round(this.runs * ROUGH_PART));
  }

  async #open(size: number, truth = {}): Promise<Session> {
    const [request] = await designsOf({ ...this.study, grid: { sizes: [size], truths: [truth] } });
    return this.job.open({ request });
  }

  async #tryAt(size: number, runs: number, truth?: object): Promise<Tried> {
    const session = await this.#open(size, truth);
    const tried: Tried = { size, runs, passed: 0, failed: 0 };
    let first = Infinity;
    await this.job.share(0, runs, async (from, to) => {
      const { passed, failed, reason } = await session.call("passes", from, to, this.goal.target);
      tried.passed += passed;
      tried.failed += failed;
      if (reason && from < first) [first, tried.reason] = [from, reason];
      this.#done += to - from;
      // How many sizes will be tried is not known, so the end keeps ahead.
      this.onProgress?.({ done: this.#done, total: Math.max(5 * this.runs, this.#done + this.runs) });
    });
    session.close();
    return tried;
  }

  async #after({ size, passed, runs, failed, reason }: Tried): Promise<number> {
    if (failed === runs && size >= 4 * FIRST_SIZE)
      throw new InputError("methods", `no simulated test gave a bound${reason ? `: ${reason}` : ""}`);
    const next = await this.job.open({}).call("sizeForPower", size, passed, runs, this.goal.power, this.goal.level);
    if (next > LIMITS.plannedSize)
      throw new InputError(
        "target",
        `is so close to the guessed R that about ${grouped(LIMITS.plannedSize)} values or more would be needed`,
      );
    return Math.max(FEWEST, Math.ceil(next));
  }

  async #roughSize(): Promise<number> {
    let size = FIRST_SIZE;
    for (let i = 0; i < MOST_TRIES; i++) {
      const before = size;
      size = await this.#after(await this.#tryAt(size, this.#roughRuns));
      if (Math.abs(Math.log(size / before)) < 0.35) break;
    }
    return size;
  }

  /** The least size that was enough, once a smaller one would be lost in the simulation's own error. */
  async enough(): Promise<Tried> {
    let [tooFew, size] = [FEWEST - 1, await this.#roughSize()];
    let enough: Tried | undefined;
    for (let i = 0; i < MOST_TRIES || !enough; i++) {
      const tried = await this.#tryAt(size, this.runs);
      const spare = tried.passed / tried.runs - this.goal.power;
      if (spare >= 0) enough = tried;
      else tooFew = size;
      const close = enough && enough.size - tooFew <= Math.max(1, enough.size / 30);
      if (close || (spare >= 0 && spare <= errorOf(tried))) break;
      const least = tooFew + Math.max(1, Math.floor(tooFew / 60));
      size = Math.min(Math.max(await this.#after(tried), least), (enough?.size ?? Infinity) - 1);
    }
    return enough as Tried;
  }

  /** One true parameter is moved to give each other R. */
  async curve(size: number): Promise<OperatingPoint[]> {
    const session = await this.#open(size);
    const points: OperatingPoint[] = [];
    for (const share of CURVE_AT) {
      const { moved } = await session.call("movedTruth", this.goal.target, share);
      if (!moved) continue;
      const { field, parameter, value, ...truth } = moved;
      const changes = byVariable(this.study, (own): Parameters => (own.field === field ? { [parameter]: value } : {}));
      const { passed, runs } = await this.#tryAt(size, 2 * this.#roughRuns, withoutEmpty(changes));
      points.push({ ...truth, chance: passed / runs });
    }
    return points;
  }
}

const errorOf = ({ passed, runs }: Tried) => Math.sqrt((passed * (runs - passed)) / runs ** 3);

/** A truth, even an empty one, would make a known variable one that is drawn. */
const withoutEmpty = (tree: object): object =>
  JSON.parse(JSON.stringify(tree, (key, own) => (key && JSON.stringify(own) === "{}" ? undefined : own)));

export function simulatedPlan(
  study: AnyRequest,
  goal: Goal,
  options: JobOptions,
): Promise<Pick<SpecimenPlan, "size" | "power" | "simulation" | "curve" | "warnings">> {
  const search = async (job: Job) => {
    const own = new Search(job, study, goal, options.onProgress);
    const tried = await own.enough();
    const { size, passed, runs, failed, reason } = tried;
    const power = passed / runs;
    const others = await own.curve(size);
    const unbounded = `${grouped(failed)} of ${grouped(runs)} simulated tests gave no bound, and so did not pass`;
    return {
      size,
      power,
      simulation: { powerError: errorOf(tried), runs, failed },
      curve: [...others, { ...goal.guess, chance: power }].sort((a, b) => b.failureProbability - a.failureProbability),
      warnings: failed > 0 ? [`${unbounded}${reason ? `: ${reason}` : ""}.`] : [],
    };
  };
  return inUsersTerms(study, () => Job.run(options, search));
}
