import type { Request } from "stress-strength";
import { bySide, estimate, samplesOf } from "stress-strength";
import { reliabilityText } from "stress-strength/report";
import { stoppedEarly } from "../draft/stop-early.ts";
import { FLUID } from "../examples/examples.ts";
import { figure } from "../ui/figure.ts";
import { lesson, slider } from "./lesson.ts";

export const censoring = lesson({
  title: "Censoring: a test stopped early",
  text:
    "Twenty samples of an insulating fluid are on test (Nelson, 1982), ten on each side, and the test is stopped " +
    "early. Of the units that are left, we know only that they have held so far.",
  prediction: {
    question: "What if we drop those survivors, and analyse the failures alone?",
    choices: ["Nothing changes", "The interval widens, and that is all", "The estimate is pulled off course too"],
    right: 2,
  },
  point:
    "The survivors are the strongest units. Kept as “at least this much”, which is called censoring, they hold the " +
    "estimate near what the whole test gives.",
  sliders: { r: slider("Stop at failure", 8, 20, 1, 10) },
  async compute({ r }, options) {
    const row = async (label: string, request: Request) => {
      const { methods } = await estimate({ ...request, methods: ["profile"] }, options);
      return { ...methods.profile, label };
    };
    const stopped = stoppedEarly(FLUID, r, "joint");
    const dropped = bySide((side) => ({ ...FLUID[side], data: samplesOf(stopped[side])[0]?.values }));
    return Promise.all([
      row("All 20 failures", FLUID),
      row("Stopped, with the survivors censored", stopped),
      row("Stopped, with the survivors dropped", dropped),
    ]);
  },
  reading(rows) {
    const [all, censored, dropped] = rows.map((row) => reliabilityText(row.estimate));
    return `All the data give ${all}; censoring gives ${censored}, and dropping the survivors ${dropped}.`;
  },
  view: (rows) =>
    figure([rows], (plots) =>
      plots.intervals("Three analyses of the same test", "Estimates of R with their 95% intervals.", rows),
    ),
  exercise: {
    question:
      "Stop at the 8th failure. Why does dropping the survivors push R above one half, when all the data put it " +
      "below?",
    answer:
      "The stress side has both the earliest failures and the longest lives. Dropping the survivors keeps its " +
      "smallest values and loses its largest, so the stress looks smaller than it is, and R rises to 0.717.",
  },
});
