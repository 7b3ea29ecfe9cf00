import { html } from "lit";
import type { Densities, Result } from "stress-strength";
import { estimate } from "stress-strength";
import { figure } from "../ui/figure.ts";
import { lesson, rateOf, slider } from "./lesson.ts";

const STRESS = { mean: 100, cv: 0.1 };
const TIGHT = 5;
const CEILING = 0.075;

/** One magnification for both failure regions, so that they can be compared: what suits the taller. */
function stretchFor(results: Result[]): number {
  const tallest = Math.max(...results.flatMap(({ plots }) => plots?.densities.failure ?? []));
  return [1000, 500, 200, 100, 50, 20, 10, 5].find((times) => times * tallest < CEILING / 3) ?? 1;
}

export const safety = lesson({
  title: "A safety factor is not a reliability",
  text:
    "Two suppliers make the same bracket, each with a mean strength 1.5 times the mean load. The first one's " +
    "strengths scatter by 5%, and the second one's by 15%. The load scatters by 10%, and all follow bell curves.",
  prediction: {
    question: "They have the same safety factor. How much more often does the second bracket fail?",
    choices: ["Equally often", "About three times as often", "Hundreds of times as often"],
    right: 2,
  },
  point: "A safety factor compares two means. Failures come from the tails, and those are set by the scatter.",
  sliders: {
    factor: slider("Safety factor", 1.1, 3, 0.05, 1.5),
    scatter: slider("The second one's scatter, in percent", TIGHT, 25, 1, 15),
  },
  compute: ({ factor, scatter }, options) =>
    Promise.all(
      [TIGHT, scatter].map((percent) => {
        const strength = { family: "normal", moments: { mean: factor * STRESS.mean, cv: percent / 100 } } as const;
        const stress = { family: "normal", moments: STRESS } as const;
        return estimate({ strength, stress, methods: ["mle"] }, { ...options, plots: true });
      }),
    ),
  reading(results, { factor }) {
    const [first, second] = results.map(({ failureProbability }) => rateOf(failureProbability));
    return `At a safety factor of ${factor}, ${first} of the first brackets fails,
      and ${second} of the second.`;
  },
  view(results, { factor, scatter }) {
    const domain: [number, number] = [50, factor * STRESS.mean * (1 + 0.033 * scatter)];
    const stretch = stretchFor(results);
    const picture = (result: Result, i: number) =>
      figure([result], (plots) => ({
        ...plots.densities(result.plots?.densities as Densities, { domain, ceiling: CEILING, stretch }),
        title: `${i === 0 ? "The first" : "The second"} bracket`,
      }));
    return html`<div class="pair">${results.map(picture)}</div>`;
  },
  exercise: {
    question: "What safety factor would the second bracket need, to fail as seldom as the first does at 1.5?",
    answer: "About 2.65, which is three quarters more mean strength to make up for the scatter.",
  },
});
