// Changes of what the user has of a side: values, their summary, a known distribution, or one number.

import type { FittedSide, Parameters } from "stress-strength";
import { FAMILIES } from "stress-strength";
import type { Changes, Draft, DraftVariable, Given, Typed } from "./draft.ts";
import { emptySample, GIVING, givenOf, isTyped } from "./draft.ts";
import type { Slot } from "./slots.ts";
import { asideOf, called, nameOf, variableIn } from "./slots.ts";
import { ownParameters } from "./units.ts";

/** A field that the form waits for. */
export const needed = (what: string, as: Typed["as"] = "number") =>
  ({ typed: "", as, needed: what }) satisfies Typed as unknown as number;

export const TOLERANCE_FAMILIES = ["normal", "uniform", "triangular"] as const;

function blank(slot: Slot, given: Given): Partial<DraftVariable> {
  const [mean, sd] = ["mean", "standard deviation"].map((name) => needed(`${called(slot)}'s ${name}`)) as [
    number,
    number,
  ];
  return {
    data: { data: [emptySample()] },
    summary: { data: [{ mean, sd, n: needed(`how many ${nameOf(slot)} values there were`, "count") }] },
    known: {},
    moments: { moments: { mean, sd } },
    constant: { constant: needed(called(slot)) },
    tolerance: {
      tolerance: { lower: needed(`${called(slot)}'s lower limit`), upper: needed(`${called(slot)}'s upper limit`) },
    },
    formula: { formula: "" },
    like: { like: "" },
  }[given];
}

function familyChanges(draft: Draft, slot: Slot, given: Given, fitted?: FittedSide): Changes {
  const { family } = variableIn(draft, slot);
  const aside = asideOf(draft, slot)?.family;
  const was = aside && aside.became === family ? aside.was : (family ?? "auto");
  const named = FAMILIES.find(({ name }) => name === fitted?.family)?.name ?? "normal";
  // The fitted parameters may be those of the named family's limit.
  const atLimit = was === family && typeof was === "string" && fitted?.family === named;
  const known = was === "auto" || atLimit ? named : was;
  const tolerance = TOLERANCE_FAMILIES.find((own) => own === was) ?? "normal";
  const families: Partial<Record<Given, typeof family>> = {
    data: was,
    summary: "normal",
    known,
    moments: known,
    tolerance,
  };
  const became = families[given];
  return { [`${slot}.family`]: became, [`form.aside.${slot}.family`]: became === was ? undefined : { was, became } };
}

/**
 * Keeps what the side leaves, for the way back. Unless the user has given it before, a known distribution is the
 * fitted one, to the last digit.
 */
export function withGiven(draft: Draft, slot: Slot, given: Given, fitted?: FittedSide): Changes {
  const before = variableIn(draft, slot);
  const { fixed } = before;
  const aside = asideOf(draft, slot);
  const earlier = aside?.given?.[given];
  const own = { ...blank(slot, given), ...earlier };
  const { outlierShape: _, ...bulk } =
    fitted && fitted.family !== "constant" ? ownParameters(draft, slot, fitted) : ({} as Parameters);
  const typed = Object.values(earlier?.fixed ?? {}).some(isTyped) || Object.keys(bulk).length === 0;
  return {
    ...familyChanges(draft, slot, given, fitted),
    ...Object.fromEntries(GIVING.map((key) => [`${slot}.${key}`, own[key]])),
    [`${slot}.data`]: own.data ?? [],
    [`${slot}.fixed`]: given === "known" ? { ...bulk, ...fixed, ...(typed && own.fixed) } : own.fixed,
    [`form.aside.${slot}.fixed`]: undefined,
    [`form.aside.${slot}.given.${givenOf(before)}`]: {
      ...Object.fromEntries(GIVING.map((key) => [key, before[key]])),
      fixed: { ...aside?.fixed, ...fixed },
    },
  };
}
