// Each variable of a formula keeps its own unit. The core is told what that is, and converts where two meet.
import { InputError } from "../errors.ts";
import { samplesOf } from "../request/complete.ts";
import type { EventRequest } from "../request/types.ts";
import { variablesOf, withVariables } from "../request/variables.ts";
import { loadUnits } from "./conversion.ts";

/** A change of unit leaves these parameters alone. */
const UNITLESS = /^(shape\d?|sdlog|power)$/;

/** Throws InputError. */
export async function withMeasures<R extends Pick<EventRequest, "variables" | "unit" | "common">>(
  request: R,
): Promise<R> {
  const all = variablesOf<Pick<EventRequest, "variables">>(request).map(({ variable }) => variable);
  if (!all.some(({ unit }) => unit?.trim())) return request;
  if (request.unit?.trim() && all.some(({ unit, formula, like }) => (unit ?? formula ?? like) === undefined))
    throw new InputError("unit", "cannot say which unit a variable without one is in; give each its own, or none");
  const units = await loadUnits();
  const fitted = all.filter((own) => samplesOf(own).length > 0).flatMap(({ unit }) => unit?.trim() || []);
  const measured = request.common?.find((name) => !UNITLESS.test(name));
  if (measured && fitted.some((unit) => units.conversion(unit, fitted[0] as string)?.factor !== 1))
    throw new InputError("common", `${measured} can be common only to variables in one unit`);
  return withVariables<Pick<EventRequest, "variables">>(request, ({ variable }) => {
    const unit = variable.unit?.trim();
    return unit ? { ...variable, measure: units.measure(unit), given: { from: unit } } : variable;
  }) as R;
}
