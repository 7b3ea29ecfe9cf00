// What the plots of a study's course show.

import type { Course, Figure, Series, Trend } from "stress-strength/paper";
import { figureTitle, isShare, levelOf, seriesOf } from "stress-strength/paper";
import { type Quantity, textOf } from "stress-strength/report";
import type { TrendData, TrendLine } from "../plots/trend.ts";

/** What stands in for a mean that a few wild runs swamp. */
const MEDIANS: Record<string, string> = {
  mean: "median",
  bias: "medianBias",
  mse: "medianError",
  rmse: "medianError",
  meanLength: "medianLength",
};

/** Methods that differ only in their intervals share an estimate, and so a line. */
function linesOf(all: Series[], xs: number[]): TrendLine[] {
  const lines = new Map<string, TrendLine>();
  for (const { estimator, title, figure, values } of all) {
    const points = values.flatMap((own, i) =>
      own ? { x: xs[i] as number, value: own.value, margin: 2 * (own.error ?? 0) } : [],
    );
    const key = JSON.stringify(points);
    const constant = title.startsWith(figure.title) ? title.slice(figure.title.length) : "";
    lines.set(key, { points, names: [...(lines.get(key)?.names ?? []), textOf(estimator) + constant] });
  }
  return [...lines.values()];
}

export function trendsOf(
  { against, isSize }: Trend,
  { label, points }: Course,
  quantity: Quantity,
  figures: Figure[],
  level?: number,
): TrendData[] {
  const [cells, xs] = [points.map(({ cell }) => cell), points.map(({ x }) => x)];
  const all = figures.flatMap((chosen) => {
    const isSwamped = ({ values }: Series) => values.some((own) => own?.median !== undefined);
    const median = seriesOf(cells, quantity, [chosen]).some(isSwamped) && MEDIANS[chosen.name];
    const figure = median ? { ...chosen, name: median, title: figureTitle(median) } : chosen;
    const lines = linesOf(seriesOf(cells, quantity, [figure]), xs);
    const levels = isShare(figure.name) ? cells.map((cell) => levelOf(cell, level)) : undefined;
    const data = { figure: figure.title, quantity, against, isSize, label, xs, lines, levels, medians: !!median };
    return lines.length > 0 ? data : [];
  });
  return all.filter((own, i) => all.findIndex(({ figure }) => figure === own.figure) === i);
}
