import { previewFamily } from "stress-strength";
import { figure as digits } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, slider, sliderOf } from "./lesson.ts";
import type { Drawn } from "./posterior.ts";
import { posteriorOf, TESTS } from "./posterior.ts";

export const bayes = lesson({
  title: "Prior to posterior",
  text:
    "What we believe of the mean strength before any test is called the prior. The tests turn it into the " +
    "posterior, which is what we believe afterward. Here we guess a mean of 5, give or take 2. In truth it is 10.",
  prediction: {
    question: "After 100 tests, where is the posterior?",
    choices: ["Still near our guess of 5", "Halfway between the two", "Near the average of the tests"],
    right: 2,
  },
  point: "A prior leads while the data are few, and gives way as they grow. The firmer it is, the longer that takes.",
  sliders: {
    n: sliderOf("Strengths tested", TESTS, 100),
    mean: slider("Prior guess at the mean strength", 2, 20, 0.5, 5),
    firmness: slider("Firmness of the prior", 1, 60, 1, 6),
  },
  buttons: { "Set a firm prior at 3": () => ({ mean: 3, firmness: 60 }) },
  async compute({ mean, firmness, n }, options) {
    const [found, { x = [], density: y = [] }] = await Promise.all([
      posteriorOf(n, {}, { gamma: [firmness, firmness / mean] }, options),
      previewFamily("gamma", { shape: firmness, scale: mean / firmness }, options),
    ]);
    return { ...found, curve: { x, y } };
  },
  reading: ({ sampleMean, posterior }, { mean, firmness }) =>
    `The prior says ${mean}, give or take ${digits(mean / Math.sqrt(firmness), 2)}. The tested strengths average
    ${digits(sampleMean, 3)}, and the posterior's mean strength is ${digits(posterior.strength?.scale?.estimate, 3)}.`,
  view: ({ posterior, curve }) =>
    figure([posterior], (plots) =>
      plots.histogram("Mean strength: prior (curve) and posterior (bars)", posterior.strength?.scale as Drawn, {
        label: "Mean strength",
        curve,
        domain: [0, 25],
      }),
    ),
  exercise: {
    question:
      "Set a firm prior at 3. How many tests does it take to overrule it, so that the posterior comes within a " +
      "tenth of the tests' average?",
    answer:
      "About 1,500, where the prior that we began with gave way within 100. A firm belief that is wrong costs many " +
      "tests.",
  },
});
