import type { Tails } from "stress-strength";
import { estimate } from "stress-strength";
import { figure } from "../ui/figure.ts";
import { lesson, rateOf, slider } from "./lesson.ts";

const KINDS = ["normal", "lognormal", "weibull"] as const;

export const tail = lesson({
  title: "The family decides the tail",
  text:
    "A strength has a mean of 500 and a standard deviation of 25, and must carry a load of 400. Three families of " +
    "curve, the normal, the lognormal and the Weibull, can each have that mean and spread, and a dozen tests could " +
    "not tell them apart.",
  prediction: {
    question: "How far apart are the failure probabilities that the three give?",
    choices: ["Within 10%", "About a factor of two", "A factor of hundreds"],
    right: 2,
  },
  point:
    "The data fix the middle of a distribution. Where failures are rare, the answer comes from the family that you " +
    "chose.",
  sliders: { load: slider("Load", 360, 490, 5, 400) },
  compute: ({ load }, options) =>
    Promise.all(
      KINDS.map((family) =>
        estimate(
          { strength: { family, moments: { mean: 500, sd: 25 } }, stress: { constant: load }, methods: ["mle"] },
          { ...options, plots: true },
        ),
      ),
    ),
  reading(results) {
    const [normal, lognormal, weibull] = results.map(({ failureProbability }) => rateOf(failureProbability));
    return `As a normal, ${normal} fails; as a lognormal, ${lognormal}; as a Weibull, ${weibull}.`;
  },
  view(results, { load }) {
    const curves = results.map(({ plots }) => plots?.tails as Tails);
    const floor = Math.min(1e-3, ...results.map(({ failureProbability }) => failureProbability / 10));
    return figure([results], (plots) => plots.rivalTails(curves, KINDS, load, floor));
  },
  exercise: {
    question:
      "Raise the load toward the mean. How often must the part fail before the three agree within a factor of two?",
    answer:
      "About 1 time in 30, at a load of 455. The families agree only where the part fails far too often to be " +
      "used.",
  },
});
