import { withAnalysis } from "./analysis.ts";
import { afterDraws } from "./engine/drawing.ts";
import { Job, type JobOptions } from "./engine/job.ts";
import { InputError } from "./errors.ts";
import { FAMILIES } from "./generated/catalog.ts";
import { kindOf } from "./report/families.ts";
import { takeRequest } from "./request/schema.ts";
import { bySide, type Population, type Request, SIDES, type Sides } from "./request/types.ts";
import { hasVariables } from "./request/variables.ts";
import type { ComparedPair, Comparison, RankedFamily } from "./result.ts";
import { inOneUnit } from "./units/request.ts";

/** A pair is plausible within the same distance of the best as one family is. */
const PLAUSIBLE_DIFFERENCE = 4;

interface Candidate {
  population: Population;
  difference: number;
}

/** A side without a ranking, such as a known distribution, stays as it is. */
function candidates(own: Population, ranking: RankedFamily[]): Candidate[] {
  const plausible = ranking.filter((ranked) => ranked.plausible);
  if (plausible.length === 0) return [{ population: { ...own, priors: undefined }, difference: 0 }];
  return plausible.map(({ family, fixed, difference = 0 }) => ({
    population: {
      name: own.name,
      family: FAMILIES.find(({ name }) => name === family)?.name ?? own.family,
      fixed,
      data: own.data,
      repeats: own.repeats,
      limits: own.limits,
    },
    difference,
  }));
}

async function compared(
  request: Request,
  pair: Sides<Candidate> & { difference: number },
  signal?: AbortSignal,
): Promise<ComparedPair> {
  const row = { ...bySide((side) => kindOf(pair[side].population.family)), difference: pair.difference };
  const model: Request = {
    ...request,
    ...bySide((side) => pair[side].population),
    common: [],
    methods: ["recommended"],
    target: undefined,
    basis: undefined,
  };
  try {
    const brief = await withAnalysis(model, { signal, workers: 1 }, ({ session, job }) =>
      afterDraws(session, job, {}, (draws) => session.call("brief", draws)),
    );
    return { ...row, ...brief };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...row, unavailable: error.reason };
  }
}

/** Ranks every family for each side by AICc, and estimates R for the plausible pairs. */
export async function compareFamilies(given: Request, { ...options }: JobOptions = {}): Promise<Comparison> {
  if (hasVariables(given))
    throw new InputError(
      "variables",
      'families are compared only for a plain strength and stress. Give a variable the family "auto", and the result ' +
        "lists the families that fit it, with a bound that allows for them all",
    );
  const request = await inOneUnit(takeRequest(given));
  const rankings = await withAnalysis(request, options, ({ session }) => session.call("rank"));
  const sides = bySide((side) => candidates(request[side], rankings[side]));
  const chosen = sides.strength
    .flatMap((strength) =>
      sides.stress.map((stress) => ({ strength, stress, difference: strength.difference + stress.difference })),
    )
    .filter(({ difference }) => difference <= PLAUSIBLE_DIFFERENCE)
    .sort((a, b) => a.difference - b.difference);

  const pairs: ComparedPair[] = [];
  let done = 0;
  // A pair is seldom long enough to share out, so each worker takes whole pairs.
  await Job.run(options, (job) =>
    job.shareSingly(0, chosen.length, async (i) => {
      pairs[i] = await compared(request, chosen[i] as (typeof chosen)[number], options.signal);
      options.onProgress?.({ done: ++done, total: chosen.length });
    }),
  );

  const warnings: string[] = [];
  if (
    request.common?.length ||
    SIDES.some((side) => request[side].outliers || (request[side].fixed && rankings[side].length > 0))
  ) {
    warnings.push(
      "Each side is fitted alone here, without common parameters, outliers or fixed values other than a location.",
    );
  }

  return { ...rankings, pairs, warnings };
}
