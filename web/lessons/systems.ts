import { estimate } from "stress-strength";
import { failuresText } from "stress-strength/report";
import { figure } from "../ui/figure.ts";
import { lesson, slider } from "./lesson.ts";

export const systems = lesson({
  title: "Spare strands: s out of k",
  text:
    "A cable has four strands, and holds if any one of them is stronger than the load. One strand alone fails 9 " +
    "times in 100.",
  prediction: {
    question: "How often does the cable fail?",
    choices: ["1 time in 15,000, which is 0.09⁴", "About 15 times as often as that", "Less often than that"],
    right: 1,
  },
  point: "All the strands meet the same load, so a large one breaks many at once. Their failures are not independent.",
  sliders: {
    k: slider("Strands, k", 1, 10, 1, 4),
    s: { ...slider("Needed, s", 1, 10, 1, 1), atMost: "k" },
    sd: slider("Spread of the load", 0.2, 6, 0.2, 1),
  },
  async compute({ k, s, sd }, options) {
    const model = {
      strength: { family: "normal", fixed: { mean: 13, sd: 2 } },
      stress: { family: "normal", fixed: { mean: 10, sd } },
    } as const;
    const at = async (needed: number, of: number) =>
      (await estimate({ ...model, system: { s: needed, k: of }, methods: ["mle"] }, options)).methods.mle ?? {};
    const rows = await Promise.all(
      Array.from({ length: k }, async (_, i) => ({
        ...(await at(i + 1, k)),
        label: `${i + 1} of ${k}`,
        leading: i + 1 === s,
      })),
    );
    return { single: await at(1, 1), rows, chosen: rows[s - 1] };
  },
  reading: ({ single, chosen }) =>
    `One strand alone has ${failuresText(single.failureProbability ?? 0, single.estimate ?? 0)}. With ${chosen?.label}
    needed, the cable has ${failuresText(chosen?.failureProbability ?? 0, chosen?.estimate ?? 0)}.`,
  view: ({ rows }) =>
    figure([rows], (plots) =>
      plots.intervals(
        "R for each number of strands needed",
        "Every strand has a normal strength with mean 13 and spread 2. The load has mean 10.",
        rows,
      ),
    ),
  exercise: {
    question:
      "Set 1 needed of 10 strands, and widen the spread of the load to 6. Why do nine spare strands now help so " +
      "little?",
    answer:
      "One strand fails 32 times in 100, and all ten still fail together 16 times in 100. The load now scatters " +
      "far more than the strands do, so a load that breaks one often breaks them all.",
  },
});
