// From a draft to the request for all its cases.

import type { AnyRequest, CasesRequest } from "stress-strength";
import { InputError, SIDES, withVariables } from "stress-strength";
import { blankDraft, type Draft, edited, isTyped } from "../draft/draft.ts";
import { Missing } from "../draft/missing.ts";
import { parsed } from "../draft/parsed.ts";
import { type Resolved, resolved } from "../draft/resolve.ts";
import type { Slot } from "../draft/slots.ts";
import { ALLOWABLES, type CasesForm, ownOf, slotsGiven } from "./draft.ts";
import { readTable, TABLE } from "./reading.ts";

/** The draft as an ordinary one, in which a number stands for whatever the cases give. */
const standingIn = (draft: Draft, given: readonly Slot[]): Draft =>
  edited(draft, {
    ...Object.fromEntries(given.map((slot) => [slot, { constant: 1, data: [] }])),
    "form.own": undefined,
    "form.sides": undefined,
  });

function limitsOf(own: CasesForm): object {
  const [atLeast, atMost] = (["atLeast", "atMost"] as const).map((key) => parsed(own[key], `form.own.${key}`));
  if ((atLeast ?? atMost) === undefined)
    throw new Missing("form.own.atLeast", "enter a lower limit, an upper one or both");
  return { atLeast, atMost };
}

const defined = <T extends object>(fields: T) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

export async function resolveCases(draft: Draft, signal: AbortSignal): Promise<Resolved<CasesRequest>> {
  const own = ownOf(draft);
  const { cases, problem } = await readTable(draft);
  if (problem) throw problem;
  const given = slotsGiven(cases);
  const modelled = !own.base && /hold|formula/.test(own.asked) && !cases.some(({ trials }) => trials);
  const { target, level, sided } = draft;
  const ordinary = modelled ? standingIn(draft, given) : standingIn({ ...blankDraft(), target, level, sided }, SIDES);
  const { request, targetProblem } = await resolved(ordinary, signal).catch((error) => {
    // Until the formula names a column, each of its variables would be asked for.
    const unmatched = error instanceof Missing && error.field.startsWith("variables") && cases.length === 0;
    throw unmatched ? new Missing(TABLE, "head a column of the table with the name of one of the variables") : error;
  });
  if (cases.length === 0) throw new InputError(TABLE, "no column has the name of a variable of the formula");
  const fitted = { family: own.family ?? "auto" };
  const settings = { target: request.target, level: request.level, sided: request.sided };
  const baseOf = (): object => {
    if (own.base) return { ...own.base, target: request.target, ...(isTyped(level) && { level: request.level }) };
    if (own.asked === "limits") return { variables: { value: fitted }, ...limitsOf(own), ...settings };
    if (own.asked === "allowable") return { strength: fitted, basis: ALLOWABLES[own.allowable ?? "family"][1] };
    if (!modelled) return settings;
    const { system: _system, methods: _methods, seed: _seed, ...model } = request;
    return withVariables(model as AnyRequest, ({ field, variable }) =>
      given.includes(field as Slot) ? fitted : variable,
    );
  };
  const asked = { ...defined(baseOf()), version: 1, cases } as CasesRequest;
  return { request: asked, targetProblem: own.asked === "allowable" ? undefined : targetProblem };
}
