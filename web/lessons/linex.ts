import { reliabilityText } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, slider } from "./lesson.ts";
import { posteriorOf } from "./posterior.ts";

export const linex = lesson({
  title: "What an error costs",
  text:
    "After a few tests, our belief about R is a whole curve (the posterior), and a report needs one number. The " +
    "curve's mean is best if errors cost the same either way. But to claim too high an R is worse than to claim " +
    "too low a one. A rule of costs called LINEX says how much worse, by a number c above 0.",
  prediction: {
    question: "With such costs, where is the best estimate of R?",
    choices: ["Below the mean", "At the mean", "Above the mean"],
    right: 0,
  },
  point: "The best estimate leans away from the costly error, and leans further the less the data say.",
  sliders: {
    c: slider("Extra cost of claiming too much, c", -40, 40, 2, 20),
    n: slider("Strengths tested", 2, 100, 1, 4),
  },
  compute: async ({ n, c }, options) =>
    (await posteriorOf(n, { linex: c === 0 ? [] : [c] }, undefined, options)).posterior,
  reading: ({ estimate: mean, linex }) =>
    `The mean of our belief about R is ${reliabilityText(mean)}; with these costs the best estimate is
    ${reliabilityText(linex?.[0]?.estimate ?? mean)}.`,
  view: (posterior) =>
    figure([posterior], (plots) => {
      const chosen = { ...posterior, estimate: posterior.linex?.[0]?.estimate ?? posterior.estimate };
      return plots.histogram("Our belief about R, and the best estimate", chosen, { domain: [0.4, 1] });
    }),
  exercise: {
    question:
      "Go from 4 tests to 100. How far does the best estimate lie from the mean at each, and why does c matter " +
      "less?",
    answer:
      "The gap shrinks from about 0.04 to about 0.002. More tests narrow the curve, so a large error becomes " +
      "unlikely on either side, and there is little to lean away from.",
  },
});
