// Changes of what the user has of a side: values, their summary, a known distribution, or one number.

import type { FittedSide, Parameters, Side } from "stress-strength";
import { FAMILIES } from "stress-strength";
import type { Changes, Draft, Given, Typed } from "./draft.ts";
import { emptySample, givenOf, isTyped } from "./draft.ts";
import { ownParameters } from "./units.ts";

/** A field that the form waits for. */
export const needed = (what: string, as: Typed["as"] = "number") =>
  ({ typed: "", as, needed: what }) satisfies Typed as unknown as number;

function blank(side: Side, given: Given): Partial<Draft[Side]> {
  const [mean, sd] = ["mean", "standard deviation"].map((name) => needed(`the ${side}'s ${name}`)) as [number, number];
  return {
    data: { data: [emptySample()] },
    summary: { data: [{ mean, sd, n: needed(`how many ${side} values there were`, "count") }] },
    known: {},
    moments: { moments: { mean, sd } },
    constant: { constant: needed(`the ${side}`) },
  }[given];
}

function familyChanges(draft: Draft, side: Side, given: Given, fitted?: FittedSide): Changes {
  const { family } = draft[side];
  const aside = draft.form.aside?.[side]?.family;
  const was = aside && aside.became === family ? aside.was : (family ?? "auto");
  const named = FAMILIES.find(({ name }) => name === fitted?.family)?.name ?? "normal";
  const known = was === "auto" ? named : was;
  const became = { data: was, summary: "normal" as const, known, moments: known, constant: undefined }[given];
  return { [`${side}.family`]: became, [`form.aside.${side}.family`]: became === was ? undefined : { was, became } };
}

/**
 * Keeps what the side leaves, for the way back. Unless the user has given it before, a known distribution is the
 * fitted one, to the last digit.
 */
export function withGiven(draft: Draft, side: Side, given: Given, fitted?: FittedSide): Changes {
  const { data, fixed, moments, constant } = draft[side];
  const aside = draft.form.aside?.[side];
  const earlier = aside?.given?.[given];
  const own = { ...blank(side, given), ...earlier };
  const { outlierShape: _, ...bulk } =
    fitted && fitted.family !== "constant" ? ownParameters(draft, side, fitted) : ({} as Parameters);
  const typed = Object.values(earlier?.fixed ?? {}).some(isTyped) || Object.keys(bulk).length === 0;
  return {
    ...familyChanges(draft, side, given, fitted),
    [`${side}.data`]: own.data ?? [],
    [`${side}.moments`]: own.moments,
    [`${side}.constant`]: own.constant,
    [`${side}.fixed`]: given === "known" ? { ...bulk, ...fixed, ...(typed && own.fixed) } : own.fixed,
    [`form.aside.${side}.fixed`]: undefined,
    [`form.aside.${side}.given.${givenOf(draft[side])}`]: {
      data,
      moments,
      constant,
      fixed: { ...aside?.fixed, ...fixed },
    },
  };
}
