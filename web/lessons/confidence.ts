import { html } from "lit";
import type { Request, Result } from "stress-strength";
import { bySide, estimate, simulate } from "stress-strength";
import { reliabilityText } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { counted, lesson, slider } from "./lesson.ts";

const TRUTH = { strength: { mean: 13, sd: 1 }, stress: { mean: 10.5, sd: 1 } };
const METHODS = { wald: "The textbook interval", rstar: "The corrected interval" } as const;

/** The answers for the latest n, by run, so that new intervals add to the old. */
let drawn = { n: 0, answers: [] as Result["methods"][] };

export const confidence = lesson({
  title: "What 95% means",
  text:
    "A 95% interval makes a promise about the method: of many samples, 95 in 100 give an interval that holds the " +
    "true R. Here the truth is known, so the promise can be checked.",
  prediction: {
    question:
      "The textbook interval (Wald's) is the estimate, give or take twice its typical error. With ten strengths and " +
      "ten loads, how many of 100 such intervals hold the true R?",
    choices: ["About 95", "Fewer than 90", "All of them"],
    right: 1,
  },
  point:
    "The 95% belongs to a method, and not every method keeps its promise. The calculator's own, which is corrected " +
    "for small samples, does.",
  sliders: { samples: slider("Samples drawn", 1, 500, 1, 100), n: slider("Values a side in each", 5, 100, 5, 10) },
  buttons: {
    "Draw one more": ({ samples }) => ({ samples: samples + 1 }),
    "Draw 50 more": ({ samples }) => ({ samples: samples + 50 }),
  },
  async compute({ samples, n }, options) {
    const design: Request = bySide((side) => ({ family: "normal", data: { n }, truth: TRUTH[side] }));
    const { reliability: truth } = await estimate(
      { ...bySide((side) => ({ family: "normal", fixed: TRUTH[side] })), methods: ["mle"] },
      options,
    );
    if (drawn.n !== n) drawn = { n, answers: [] };
    const { answers } = drawn;
    for (let run = 0; run < samples; run++) {
      if (answers[run]) continue;
      const data = await simulate(design, run, options);
      answers[run] = (
        await estimate(
          { ...bySide((side) => ({ family: "normal", data: data[side][0]?.values })), methods: ["wald", "rstar"] },
          options,
        )
      ).methods;
    }
    const rungs = (method: keyof typeof METHODS) =>
      answers.slice(0, samples).map(({ [method]: { lower = 0, upper = 1 } = {} }) => ({
        lower,
        upper,
        covers: lower <= truth && truth <= upper,
      }));
    return { truth, wald: rungs("wald"), rstar: rungs("rstar") };
  },
  reading({ truth, wald, rstar }) {
    const hits = (rungs: typeof wald) => rungs.filter(({ covers }) => covers).length;
    const above = wald.filter(({ lower }) => lower > truth).length;
    return `The true R is ${reliabilityText(truth)}. Of ${counted(wald.length, "interval")}, the textbook's held it
      ${counted(hits(wald), "time")}, and the corrected one ${counted(hits(rstar), "time")}. The textbook's lay wholly
      above it in ${counted(above, "sample")}.`;
  },
  view(found) {
    const ladder = (method: keyof typeof METHODS) =>
      figure([found], (plots) => plots.ladder(METHODS[method], found[method], found.truth));
    return html`<div class="pair">${ladder("wald")} ${ladder("rstar")}</div>`;
  },
  exercise: {
    question:
      "Draw 500 samples. On which side do the textbook's intervals miss, and why is that dangerous? How many " +
      "values a side do they need to hold the true R even 9 times in 10?",
    answer:
      "Nearly all the misses lie above the true R, so they claim a safer part than there is. It takes about 30 " +
      "values a side to reach 9 in 10, and even 100 fall short of the promised 95%.",
  },
});
