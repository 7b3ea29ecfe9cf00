import type { ProbabilityPlot } from "stress-strength";
import { estimate, simulate } from "stress-strength";
import { grouped, UNNAMED } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, rateOf, sliderOf } from "./lesson.ts";

const LOAD = 70;
const stress = { constant: LOAD };
/** The first part is the flawed welds. */
const family = { mixture: ["normal", "normal"] } satisfies { mixture: ["normal", "normal"] };
const TRUTH = { weight: 0.02, mean1: 60, sd1: 4, mean2: 100, sd2: 5 };

export const refute = lesson({
  title: "When the data refute the model",
  text:
    "A weld must carry a load of 70. Sound welds break near 100, but 1 in 50 has a hidden flaw and breaks near 60. " +
    "An engineer who does not know this tests some welds, and fits one bell curve, the normal, to their strengths.",
  prediction: {
    question: "After 1,000 tests, what does the fitted curve say of the failure rate?",
    choices: ["About 1 in 50, as it should", "Hundreds of times too low", "Far too high"],
    right: 1,
  },
  point:
    "More data do not mend a wrong model, but they can expose it. So compare the failures that a model expects with " +
    "those that you saw.",
  sliders: { n: sliderOf("Welds tested", [10, 20, 30, 40, 50, 60, 80, 100, 200, 500, 1000], 1000) },
  async compute({ n }, options) {
    const { strength: [sample] = [] } = await simulate(
      { strength: { family, data: { n }, truth: TRUTH }, stress },
      0,
      options,
    );
    const data = sample?.values ?? [];
    const [truth, fitted] = await Promise.all([
      estimate({ strength: { family, fixed: TRUTH }, stress, methods: ["mle"] }, options),
      estimate(
        { strength: { family: "normal", data }, stress, methods: ["mle", "ranks"], sided: "lower" },
        { ...options, plots: true },
      ),
    ]);
    return { truth, fitted, broke: data.filter((strength) => strength < LOAD).length };
  },
  reading({ truth, fitted, broke }, { n }) {
    const refuted = fitted.checks.some(({ kind }) => kind === "tail");
    return `Of ${grouped(n)} welds, ${broke || "none"} broke below the load. The curve says that
      ${rateOf(fitted.failureProbability)} fails, and ${refuted ? "the data refute it" : "nothing speaks against it"}.
      Counting alone says at worst ${rateOf(fitted.methods.ranks?.failureUpper ?? 1)}, with 95% confidence. The truth is
      ${rateOf(truth.failureProbability)}.`;
  },
  view: ({ fitted }) =>
    figure([fitted], (plots) => ({
      ...plots.probability("strength", "normal", fitted.plots?.strength as ProbabilityPlot, UNNAMED),
      title: "The welds against the fitted curve",
      caption: "The scale is drawn so that the fitted curve is the straight line. The rings are the welds.",
    })),
  exercise: {
    question:
      "Go back to 10 welds, and test more. When do the data first refute the curve? Just before that, which was " +
      "right: the curve, or counting?",
    answer:
      "At the 60th weld, the first with a flaw. At 50 the curve fitted well and promised fewer than 1 failure in a " +
      "billion, while counting promised only 1 in 17, and was right. A check that passes does not prove a model.",
  },
});
