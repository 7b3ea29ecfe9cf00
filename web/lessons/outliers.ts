import type { Population } from "stress-strength";
import { estimate } from "stress-strength";
import { percent } from "stress-strength/report";
import data from "../examples/data.json";
import { FLUID } from "../examples/examples.ts";
import { figure } from "../ui/figure.ts";
import { lesson, sliderOf } from "./lesson.ts";

const STRAYS = [0.000001, 0.00001, 0.0001, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1];

export const outliers = lesson({
  title: "One stray value",
  text:
    "Ten times to breakdown lie between half a minute and five minutes (Nelson, 1982). Now an eleventh unit fails " +
    "after a thousandth of a minute.",
  prediction: {
    question:
      "The fitted curve has a number for its shape, which is larger when the values lie closer together. " +
      "How far does that one value move it?",
    choices: ["By about a tenth", "By about a quarter", "By more than half"],
    right: 2,
  },
  point:
    "A fit must explain every value, so a single one can bend it all, unless the model allows for an outlier: a " +
    "value that comes from somewhere else.",
  sliders: { stray: sliderOf("The eleventh value, in minutes", STRAYS, 0.001) },
  compute({ stray }, options) {
    const spoiled = [...data.fluid.strength, stray];
    const fitted = (changes: Population) =>
      estimate({ ...FLUID, strength: { ...FLUID.strength, ...changes }, methods: ["mle"] }, options);
    return Promise.all([fitted({}), fitted({ data: spoiled }), fitted({ data: spoiled, outliers: 1 })]);
  },
  reading(results) {
    const [clean, bent, allowed] = results.map(({ strength }) => strength.parameters.shape?.toFixed(1));
    const chance = results[2].strength.outlierProbabilities?.at(-1) ?? 0;
    return `The stray value moves the shape from ${clean} to ${bent}, or to ${allowed} if one outlier is allowed.
      The chance that it is that outlier is ${percent(chance)}.`;
  },
  view: (results) => figure([results], (plots) => plots.outliers(results[2], "strength")),
  exercise: {
    question: "How small must the stray value be before the model is 99% sure that it is the outlier?",
    answer:
      "About 0.03 minutes, a sixteenth of the next smallest value. At 0.1 the model would rather blame the largest " +
      "value.",
  },
});
