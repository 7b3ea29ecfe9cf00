// What each scheme needs in a study, and the edits that change a side's sampling.

import type { Sample, Scheme } from "stress-strength";
import { otherSide } from "stress-strength";
import type { Changes, Draft, Given } from "../draft/draft.ts";
import { edited, valueAt } from "../draft/draft.ts";
import { stopOf } from "../draft/edits.ts";
import { withGiven } from "../draft/given.ts";
import type { Slot } from "../draft/slots.ts";
import { asideOf, isEvent, readAs, variableIn } from "../draft/slots.ts";

type Keys = Record<Scheme | "units", (keyof Sample)[]>;

/** These vary from row to row of the grid, */
export const SIZES: Keys = {
  units: ["n"],
  type2: ["n", "r"],
  joint: ["n"],
  progressive: ["removals"],
  records: ["r"],
  sequential: ["n"],
  hybrid: ["n", "r"],
  "lower-records": ["r"],
  "ranked-set": ["n"],
};

/** and these are set for all the rows. */
export const PLANS: Keys = {
  units: [
    ...(["censorAt", "censorChance", "leftAt", "leftChance", "inspectAt", "inspectOnceAt", "inspectEvery"] as const),
    ...(["inspectChance", "resolution", "window", "batchSizes", "batchCorrelation"] as const),
  ],
  type2: [],
  joint: ["r"],
  progressive: ["removals", "time", "stop", "groupSize"],
  records: [],
  sequential: ["loads"],
  hybrid: ["time", "stop"],
  "lower-records": [],
  "ranked-set": ["setSize", "ranks"],
};

/** The sizes that a scheme has no use for are set aside, the sample's first and then each row's. */
function rescheme(draft: Draft, slot: Slot, scheme?: Scheme | "none"): Changes {
  const rows = draft.grid?.sizes ?? [];
  const paths = [`${slot}.data[0]`, ...rows.map((_, i) => `grid.sizes[${i}].${slot}`)];
  const used: string[] = scheme === "none" ? [] : [...SIZES[scheme ?? "units"], ...PLANS[scheme ?? "units"]];
  return Object.fromEntries(
    paths.flatMap((path, i) => {
      const all = { ...asideOf(draft, slot)?.schemes?.[i], ...(valueAt(draft, path) as Sample) };
      const kept = Object.entries(all).filter(([key]) => used.includes(key));
      return [
        [
          path,
          {
            ...Object.fromEntries(kept),
            ...(i === 0 && { scheme, stop: stopOf(scheme, all) }),
          },
        ],
        [
          `form.aside.${slot}.schemes[${i}]`,
          Object.fromEntries(Object.entries(all).filter(([key]) => !used.includes(key))),
        ],
      ];
    }),
  );
}

/** A joint test begins and ends on both sides. */
export function withStudyScheme(draft: Draft, slot: Slot, scheme?: Scheme): Changes {
  if (isEvent(draft)) return rescheme(draft, slot, scheme);
  const side = readAs(slot);
  const joint = scheme === "joint" || draft[side].data[0]?.scheme === "joint";
  return {
    ...rescheme(draft, side, scheme),
    ...(joint && rescheme(draft, otherSide(side), scheme === "joint" ? scheme : undefined)),
  };
}

/** Only a side that is sampled has sizes, or a family other than the one that is fitted. */
export function withStudyGiven(draft: Draft, slot: Slot, given: Given): Changes {
  if (given !== "data")
    return { ...rescheme(draft, slot, "none"), ...withGiven(draft, slot, given), [`${slot}.truthFamily`]: undefined };
  const changes: Changes = { ...withGiven(draft, slot, given), [`${slot}.data`]: [{}] };
  const { family } = variableIn(edited(draft, changes), slot);
  return { ...changes, ...rescheme(draft, slot), ...(family === "auto" && { [`${slot}.truthFamily`]: "weibull" }) };
}
