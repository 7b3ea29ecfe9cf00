// The test that both Bayesian lessons analyse: exponential strengths with a true mean of 10, against a known stress.
import type { Histogram, JobOptions, MethodAnswer, Population, Prior, Request } from "stress-strength";
import { estimate, simulate } from "stress-strength";

export type Drawn = MethodAnswer & { histogram: Histogram };

export const TESTS = [2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 5000];

const STRESS = { family: "exponential", fixed: { scale: 2 } } as const;

export async function posteriorOf(n: number, more: Partial<Request>, prior: Prior | undefined, options: JobOptions) {
  const design = { family: "exponential", data: { n }, truth: { scale: 10 } } as const;
  const { strength: [sample] = [] } = await simulate({ strength: design, stress: STRESS }, 0, options);
  const strength: Population = { family: "exponential", data: sample?.values, priors: prior && { scale: prior } };
  const result = await estimate({ strength, stress: STRESS, methods: ["bayes"], ...more }, options);
  return { sampleMean: result.strength.parameters.scale, posterior: result.methods.bayes as Drawn };
}
