// What the user calls the two sides, and their unit. These are the user's own text.
import { type Request, SIDES, type Side, type Sides } from "../request/types.ts";
import type { Result } from "../result.ts";
import { unitOf } from "../units/request.ts";
import { capital, figure, type Rounding } from "./format.ts";

export interface Subject extends Sides<string> {
  unit: string;
}

export const UNNAMED: Subject = { strength: "Strength", stress: "Stress", unit: "" };

export const oneLine = (text = "") => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

export const subjectOf = (request: Request): Subject => ({
  strength: oneLine(request.strength.name) || UNNAMED.strength,
  stress: oneLine(request.stress.name) || UNNAMED.stress,
  unit: oneLine(unitOf(request)),
});

/** "Strength (Bolt M12)", or "Strength". */
export const sideTitle = (subject: Subject, side: Side): string =>
  subject[side].toLowerCase() === side ? capital(side) : `${capital(side)} (${subject[side]})`;

export const withUnit = (title: string, { unit }: Subject): string => (unit ? `${title} (${unit})` : title);

/** A value as it was given, or to so many digits. */
export const amount = (value: number, { unit }: Subject, digits?: number, rounding?: Rounding): string =>
  `${digits ? figure(value, digits, rounding) : value} ${unit}`.trim();

/** "Bolt M12 against Wind load, in kN"; nothing if nothing is named. */
export function subjectText(subject: Subject): string {
  const named = subject.strength !== UNNAMED.strength || subject.stress !== UNNAMED.stress || subject.unit;
  return named ? `${subject.strength} against ${subject.stress}${subject.unit ? `, in ${subject.unit}` : ""}` : "";
}

/** "The strength was converted from ksi to MPa (1 ksi = 6.89476 MPa)."; nothing if neither side was. */
export function conversionText(result: Result): string {
  const sentences = SIDES.flatMap((side) => {
    const { from, factor = 1, offset } = result[side].converted ?? {};
    const rate = offset ? "" : ` (1 ${from} = ${Number(factor.toPrecision(6))} ${result.unit})`;
    return from ? oneLine(`The ${side} was converted from ${from} to ${result.unit}${rate}.`) : [];
  });
  return sentences.join(" ");
}
