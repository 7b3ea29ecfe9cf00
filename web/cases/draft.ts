// Many cases as the form holds them: a table, what is asked of each case, and whatever the table does not give.

import type { AnyRequest, BasisOptions, Case, CasesRequest, ReadOptions, Variable } from "stress-strength";
import { SIDES, variableAt, variablesOf, withVariables } from "stress-strength";
import { blankDraft, type Changes, type Draft, draftOf, edited, emptySample, isObject } from "../draft/draft.ts";
import type { Slot } from "../draft/slots.ts";
import { blankEvent } from "../draft/variables.ts";

export const ASKED = {
  hold: "Will it hold?",
  formula: "Will it hold, by a formula?",
  limits: "Is it within limits?",
  allowable: "What is the allowable?",
  trials: "What do its passed tests show?",
};
export type Asked = keyof typeof ASKED;

export const ALLOWABLES = {
  family: ["A- and B-basis", true],
  handbook: ["A- and B-basis, by CMH-17", { method: "cmh-17" }],
  pooled: ["The same, pooling the cases", { method: "cmh-17-pooled" }],
  characteristic: ["Characteristic value, by EN 1990", { content: 0.95, level: 0.75 }],
} satisfies Record<string, [string, true | BasisOptions]>;

/** The cases come from one of `table`, `file` and `cases`. */
export type CasesForm = {
  asked: Asked;
  table?: string;
  file?: { id: string; name: string };
  /** Those of a link, a saved file or an example, until the user changes the table. */
  cases?: Case[];
  /** Set if they are laid over a request that the form has no fields for. */
  base?: Record<string, unknown>;
  /** The user's answers to the reader's questions, and the column of names if it was not guessed. */
  options?: ReadOptions;
  family?: Variable["family"];
  allowable?: keyof typeof ALLOWABLES;
  atLeast?: number;
  atMost?: number;
};

export const ownOf = (draft: Draft) => draft.form.own as CasesForm;

const asCases = (draft: Draft, own: CasesForm, sides = [...SIDES]): Draft =>
  edited(draft, { "form.question": "cases", "form.sides": sides, "form.own": own });

export const blankCases = (): Draft => asCases({ ...blankDraft(), sided: "lower" }, { asked: "hold", table: "" });

/** Only a formula needs other sides than the rest. */
export function askingFor(draft: Draft, asked: Asked): Changes {
  const { strength, stress, variables, form } = asked === "formula" ? blankEvent() : blankDraft();
  const changed = (asked === "formula") !== (ownOf(draft).asked === "formula");
  const model = { strength, stress, variables, correlations: undefined, unit: undefined, "form.event": form.event };
  // Which column is which side was an answer to another question.
  const sides = ["strength", "stress", "side", "together"].map((key) => [`form.own.options.${key}`, undefined]);
  return {
    ...Object.fromEntries(sides),
    ...(changed && { ...model, "form.aside": undefined }),
    "form.own.asked": asked,
  };
}

/** With another source of the cases, and nothing left of the one before. */
export const withSource = (source: Pick<CasesForm, "table" | "file" | "options">): Changes => ({
  ...Object.fromEntries(["table", "file", "options", "cases", "base"].map((key) => [`form.own.${key}`, undefined])),
  ...Object.fromEntries(Object.entries(source).map(([key, value]) => [`form.own.${key}`, value])),
  "form.sides": [...SIDES],
});

const readable = (cases: Case[]) => cases.filter(({ unreadable }) => unreadable === undefined);

const slotsIn = (own: Case) => variablesOf(own as AnyRequest).map(({ field }) => field as Slot);

/** The sides or variables that the cases give. */
export const slotsGiven = (cases: Case[]): Slot[] => [...new Set(readable(cases).flatMap(slotsIn))];

const within = (object: unknown, keys: string[]) =>
  isObject(object) && Object.entries(object).every(([key, value]) => value === undefined || keys.includes(key));

/** Whether a table could have given them: each has the same variables, and changes nothing else. */
function areTabular(cases: Case[]): boolean {
  const isGiven = (own: unknown) =>
    within(own, ["data", "constant", "unit", "family"]) &&
    ((own as Variable).data ?? (own as Variable).constant) !== undefined;
  const { length } = slotsGiven(cases);
  return readable(cases).every(
    (own) =>
      within(own, ["name", "notes", "strength", "stress", "variables", "trials"]) &&
      slotsIn(own).length === length &&
      variablesOf(own as AnyRequest).every(({ variable }) => isGiven(variable)),
  );
}

const SETTINGS = ["version", "target", "level", "sided"];

const FIELDS: Record<Asked, string[]> = {
  hold: ["strength", "stress", "unit"],
  formula: ["strength", "stress", "variables", "works", "modes"],
  limits: ["variables", "atLeast", "atMost"],
  allowable: ["strength", "basis"],
  trials: [],
};

function askedBy(base: Record<string, unknown>, cases: Case[]): Asked {
  if (cases.some(({ trials }) => trials)) return "trials";
  if ((base.atLeast ?? base.atMost) !== undefined) return "limits";
  return base.variables ? "formula" : base.basis ? "allowable" : "hold";
}

/** The form that gives just this request, if there is one. */
function formOf(base: Record<string, unknown>, cases: Case[]): CasesForm | undefined {
  const asked = askedBy(base, cases);
  const slots = slotsGiven(cases);
  const given = slots.map((slot) => variableAt<Variable>(base, slot) ?? {});
  const [family, other] = new Set(given.map((own) => own.family));
  const sameBasis = ([, [, basis]]: [string, unknown[]]) => JSON.stringify(basis) === JSON.stringify(base.basis);
  const allowable = Object.entries(ALLOWABLES).find(sameBasis)?.[0] as CasesForm["allowable"];
  const isPlain = (side: unknown) =>
    within(side ?? {}, ["name", "unit", "family", "data", "constant", "moments", "fixed"]);
  const fits = {
    hold: slots.length > 0 && SIDES.every((side) => isPlain(base[side])),
    formula: slots.length > 0,
    limits: `${slots}` === "variables.value" && within(base.variables, ["value"]),
    allowable: `${slots}` === "strength" && allowable !== undefined,
    trials: readable(cases).every(({ trials }) => trials),
  };
  const shared = given.every((own) => within(own, ["family"])) && !other && typeof (family ?? "") === "string";
  if (!fits[asked] || !shared || !within(base, [...SETTINGS, ...FIELDS[asked]]) || !areTabular(cases)) return undefined;
  return { asked, cases, family, allowable, atLeast: base.atLeast as number, atMost: base.atMost as number };
}

export function draftOfCases({ cases, ...base }: CasesRequest): Draft {
  const own = formOf(base, cases);
  const settings = { target: base.target, level: base.level ?? 0.95, sided: base.sided ?? "two" };
  if (own?.asked !== "hold" && own?.asked !== "formula")
    return asCases(
      edited(blankDraft(), settings),
      own ?? { asked: base.basis && !base.stress ? "allowable" : "hold", cases, base },
      [],
    );
  const given = slotsGiven(cases);
  const blank = { family: "auto", data: emptySample() };
  const model = withVariables(
    (own.asked === "hold" ? { strength: blank, stress: blank, ...base } : base) as AnyRequest,
    ({ field, variable }) => (given.includes(field as Slot) ? blank : variable),
  );
  return asCases(
    draftOf(model),
    own,
    SIDES.filter((side) => !given.includes(side)),
  );
}
