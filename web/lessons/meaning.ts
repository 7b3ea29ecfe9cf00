import type { Densities, Side } from "stress-strength";
import { bySide, estimate } from "stress-strength";
import { spokenChance, spokenReliability } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, slider } from "./lesson.ts";

/** The curve that the pointer took hold of. */
let held: Side = "strength";

export const meaning = lesson({
  title: "What R is",
  text:
    "A part fails when the stress that it meets exceeds its own strength. Both vary from part to part, so R is the " +
    "chance that a random strength beats a random stress.",
  prediction: {
    question:
      "Suppose that strength and stress have the very same curve, so that they overlap completely. How many parts " +
      "fail?",
    choices: ["All of them", "Half of them", "None"],
    right: 1,
  },
  point: "Either is as likely to be the larger. The overlap of the curves is not the failure probability.",
  sliders: {
    strength: slider("Mean strength", 10, 90, 0.5, 58),
    strengthSd: slider("Spread of strength", 5, 12, 0.5, 7),
    stress: slider("Mean stress", 10, 90, 0.5, 42),
    stressSd: slider("Spread of stress", 5, 12, 0.5, 7),
  },
  buttons: { "Lay one on the other": ({ stress, stressSd }) => ({ strength: stress, strengthSd: stressSd }) },
  compute: (values, options) =>
    estimate(
      {
        ...bySide((side) => ({ family: "normal", fixed: { mean: values[side], sd: values[`${side}Sd`] } })),
        methods: ["mle"],
      },
      { ...options, plots: true },
    ),
  reading({ reliability, failureProbability: failure, plots }) {
    const r = reliability < 0.001 ? spokenChance(reliability) : spokenReliability(reliability, failure);
    return `R is ${r}. The failure probability is ${spokenChance(failure)}, while the overlap of the curves is
      ${(plots?.densities.overlap ?? 0).toFixed(2)}.`;
  },
  view(result, values, set) {
    const drag = (x: number, began: boolean) => {
      if (began) held = Math.abs(x - values.strength) <= Math.abs(x - values.stress) ? "strength" : "stress";
      set({ [held]: x });
    };
    return figure(
      [result],
      (plots) =>
        plots.densities(result.plots?.densities as Densities, { domain: [0, 100], ceiling: 0.08, showOverlap: true }),
      drag,
    );
  },
  exercise: {
    question: "Drag the stress far above the strength. What becomes of the overlap, and of R?",
    answer:
      "Both fall to nothing. The curves hardly overlap, and yet nearly every part fails, so the overlap cannot be " +
      "the failure probability.",
  },
});
