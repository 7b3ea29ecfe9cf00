import type { AnyRequest, FamilyFits } from "stress-strength";
import { fitsByVariable, nameInSentence, withUnit } from "stress-strength/report";
import { type MakePicture, subjectAt } from "../calculator/pictures.ts";
import { readAs, type Slot } from "../draft/slots.ts";

/** Of one variable. Only a complete sample has a histogram to hold densities against. */
export function curvePictures(request: AnyRequest, entry: ReturnType<typeof fitsByVariable>[number]): MakePicture[] {
  const { families, plot, unit = "" } = entry.variable;
  if (plot.points.x.length === 0 || !families.some(({ curve }) => curve)) return [];
  const subject = { ...subjectAt(request, entry.field), unit };
  const axis = withUnit(subject[readAs(entry.field as Slot)], subject);
  return (plot.histogram ? (["density", "cdf"] as const) : (["cdf"] as const)).map(
    (kind) => (plots) => plots.fittedCurves(entry.variable, kind, nameInSentence(entry), axis),
  );
}

export const allCurvePictures = (request: AnyRequest, fits: FamilyFits): MakePicture[] =>
  fitsByVariable(fits).flatMap((entry) => curvePictures(request, entry));
