// What the user calls the two sides, and their unit. These are the user's own text.
import type { AnyRequest, Side, Sides } from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import type { AllowableResult, AnyResult } from "../result.ts";
import { unitOf } from "../units/request.ts";
import { capital, figure, type Rounding } from "./format.ts";
import { fitsOf, isSide, type Member, nameInSentence } from "./members.ts";

export interface Subject extends Sides<string> {
  unit: string;
}

export const UNNAMED: Subject = { strength: "Strength", stress: "Stress", unit: "" };

export const oneLine = (text = "") => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

export const subjectOf = (request: AnyRequest): Subject => ({
  strength: oneLine(request.strength?.name) || UNNAMED.strength,
  stress: oneLine(request.stress?.name) || UNNAMED.stress,
  unit: oneLine(hasVariables(request) ? request.unit : unitOf(request)),
});

/** "Strength (Bolt M12)", or "Strength". */
export const sideTitle = (subject: Subject, side: Side): string =>
  subject[side].toLowerCase() === side ? capital(side) : `${capital(side)} (${subject[side]})`;

/** "Strength (Bolt M12)", "fy (Yield stress)", or either without its name. */
export function memberTitle(member: Pick<Member, "key" | "field" | "variable">): string {
  const [key, name] = [isSide(member) ? capital(member.key) : member.key, oneLine(member.variable.name)];
  return name && name.toLowerCase() !== key.toLowerCase() ? `${key} (${name})` : key;
}

export const withUnit = (title: string, { unit }: Subject): string => (unit ? `${title} (${unit})` : title);

/** A value as it was given, or to so many digits. */
export const amount = (value: number, { unit = "" }: { unit?: string }, digits?: number, rounding?: Rounding): string =>
  `${digits ? figure(value, digits, rounding) : value} ${oneLine(unit)}`.trim();

/** "in MPa", or "in inches". */
export const inUnit = (unit: string): string => `in ${unit === "in" ? "inches" : unit}`;

/** "Bolt M12 against Wind load, in kN"; nothing if nothing is named. */
export function subjectText(subject: Subject): string {
  const named = subject.strength !== UNNAMED.strength || subject.stress !== UNNAMED.stress || subject.unit;
  return named ? `${subject.strength} against ${subject.stress}${subject.unit ? `, ${inUnit(subject.unit)}` : ""}` : "";
}

/** "The strength was converted from ksi to MPa (1 ksi = 6.89476 MPa)."; nothing if neither side was. */
export function conversionText(result: AnyResult | AllowableResult): string {
  const sentences = fitsOf(result as AnyResult).flatMap((fit) => {
    const { from, factor = 1, offset } = fit.variable.converted ?? {};
    const rate = offset ? "" : ` (1 ${from} = ${Number(factor.toPrecision(6))} ${result.unit})`;
    return from ? oneLine(`${capital(nameInSentence(fit))} was converted from ${from} to ${result.unit}${rate}.`) : [];
  });
  return sentences.join(" ");
}
