import type { Histogram, MethodAnswer } from "stress-strength";
import { bySide, estimate, simulate } from "stress-strength";
import { spokenBounds, spokenReliability } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, slider } from "./lesson.ts";

/** R is 0.54. Near one half, an interval's width hardly depends on where the estimate happens to fall. */
const TRUTH = { strength: { shape: 5, scale: 3.1 }, stress: { shape: 5, scale: 3 } };
const SEEDS = 50;
const MOST_VALUES = 200;

export const bootstrap = lesson({
  title: "The bootstrap",
  text:
    "We have one set of data, and want to know how far another would have moved the estimate. So we treat the " +
    "fitted curves as the truth, draw new samples from them, and estimate R from each. The middle 95% of those " +
    "estimates is the interval. This is called the bootstrap.",
  prediction: {
    question: "The computer draws 25 times as many samples. What happens to the interval?",
    choices: ["It gets five times narrower", "It stays about as wide", "It gets wider"],
    right: 1,
  },
  point: "More redrawn samples only steady its ends. The width comes from the data, and only more data can reduce it.",
  sliders: {
    replicates: slider("Samples redrawn (replicates)", 50, 5000, 50, 200),
    n: slider("Values a side", 5, MOST_VALUES, 5, 15),
    seed: slider("Seed, which picks the data", 1, SEEDS, 1, 1),
    round: { ...slider("Seed of the redrawing", 1, 1e6, 1, 1), hidden: true },
  },
  buttons: {
    "Draw 5,000": () => ({ replicates: 5000 }),
    "Bootstrap the same data again": ({ round }) => ({ round: round + 1 }),
    "Take new data": ({ seed }) => ({ seed: (seed % SEEDS) + 1 }),
  },
  async compute({ replicates, n, seed, round }, options) {
    // More values add to the same ones, as more tests would.
    const data = await simulate(
      bySide((side) => ({ family: "weibull", data: { n: MOST_VALUES }, truth: TRUTH[side] })),
      seed,
      options,
    );
    const { methods } = await estimate(
      {
        ...bySide((side) => ({ family: "weibull", data: data[side][0]?.values.slice(0, n) })),
        methods: ["boot-p"],
        replicates,
        seed: round,
      },
      options,
    );
    return methods["boot-p"] as MethodAnswer & { histogram: Histogram };
  },
  reading: (answer) =>
    `The estimate is ${spokenReliability(answer.estimate)}, and the interval runs from
    ${spokenBounds(answer).join(" to ")}. Its width is ${((answer.upper ?? 1) - (answer.lower ?? 0)).toFixed(3)}.`,
  view(answer) {
    const domain: [number, number] | undefined = answer.histogram.of === "reliability" ? [0, 1] : undefined;
    return figure([answer], (plots) => plots.histogram("Estimates from the redrawn samples", answer, { domain }));
  },
  exercise: {
    question: "Draw 5,000, and note the width at 15 values a side. How many values does it take to halve it?",
    answer:
      "About 60, which is four times as many: the width shrinks as the square root of the number of values. Other " +
      "data may need somewhat more, since a width that comes from 15 values is itself uncertain.",
  },
});
