import { type EventResult, estimate } from "stress-strength";
import { inWords, percent } from "stress-strength/report";
import type { Picture } from "../plots/picture.ts";
import { figure } from "../ui/figure.ts";
import { lesson, rateOf, slider } from "./lesson.ts";

const TITLES = { load: "the load", diameter: "the diameter", steel: "the steel" };

const scattered = (mean: number, share: number, unit: string) =>
  ({ family: "lognormal", moments: { mean, cv: share / 100 }, unit }) as const;

export const importance = lesson({
  title: "Which input matters",
  text:
    "A round shaft is bent by a load. It holds if its steel's strength, times π·diameter³/32, exceeds the bending " +
    "moment. The steel scatters by 6%, the load by 8%, and the diameter by only 4%. All three are lognormal.",
  prediction: {
    question: "You can halve the scatter of one of the three. Which prevents the most failures?",
    choices: ["The load, which scatters most", "The steel", "The diameter, which scatters least"],
    right: 2,
  },
  point:
    "What counts is an input's scatter times its pull on the margin. The diameter is cubed, so its 4% acts as 12%. " +
    "Its importance is its share once these are squared.",
  sliders: {
    diameter: slider("The diameter's scatter, in percent", 0.5, 6, 0.5, 4),
    load: slider("The load's scatter, in percent", 1, 15, 1, 8),
    steel: slider("The steel's scatter, in percent", 1, 15, 1, 6),
  },
  compute: ({ diameter, load, steel }, options): Promise<EventResult> =>
    estimate(
      {
        variables: {
          steel: scattered(300, steel, "MPa"),
          diameter: scattered(40, diameter, "mm"),
          load: scattered(1250, load, "N·m"),
        },
        works: "steel * pi * diameter^3 / 32 > load",
      },
      options,
    ),
  reading({ form, failureProbability, variables }) {
    const shares = Object.entries(TITLES)
      .map(([key, title]) => ({ title, share: variables[key]?.importance ?? 0 }))
      .sort((a, b) => b.share - a.share)
      .map(({ title, share }) => `${percent(share, 0)} to ${title}`);
    // For a product of lognormals FORM is exact, and it has none of the noise of sampling.
    return `Of these shafts, ${rateOf(form.failureProbability ?? failureProbability)} fails. The scatter that leads to
      failure is owed ${inWords(shares)}.`;
  },
  view: (result) => figure([result], (plots) => plots.importances(result) as Picture),
  exercise: {
    question:
      "Tighten the diameter alone. At what scatter does it stop being the input that matters most, and how often " +
      "does the shaft then fail?",
    answer:
      "At 2.5%, which acts as 7.5% and so falls just below the load's 8%. Failures drop from 1 in 230 to 1 in 2,000. " +
      "From there on, the load is the input to work on.",
  },
});
