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
function linesOf(all: Series[], xs: number[], roster: string[]): TrendLine[] {
  const lines = new Map<string, TrendLine>();
  for (const { estimator, title, figure, values } of all) {
    const points = values.flatMap((own, i) =>
      own ? { x: xs[i] as number, value: own.value, margin: 2 * (own.error ?? 0) } : [],
    );
    const key = JSON.stringify(points);
    const constant = title.startsWith(figure.title) ? title.slice(figure.title.length) : "";
    let order = Math.max(0, roster.indexOf(textOf(estimator)));
    while ([...lines.values()].some((line) => line.order === order)) order += roster.length || 1;
    const line = lines.get(key) ?? { points, order, names: [] };
    line.names.push(textOf(estimator) + constant);
    lines.set(key, line);
  }
  return [...lines.values()];
}

export function trendsOf(
  { against, isSize }: Trend,
  { label, points }: Course,
  quantity: Quantity,
  figures: Figure[],
  level?: number,
  without: string[] = [],
): TrendData[] {
  const [cells, xs] = [points.map(({ cell }) => cell), points.map(({ x }) => x)];
  const shown = (...own: Figure[]) =>
    seriesOf(cells, quantity, own).filter(({ estimator }) => !without.includes(textOf(estimator)));
  const roster = [...new Set(shown(...figures).map(({ estimator }) => textOf(estimator)))];
  const all = figures.flatMap((chosen) => {
    const isSwamped = ({ values }: Series) => values.some((own) => own?.median !== undefined);
    const median = shown(chosen).some(isSwamped) && MEDIANS[chosen.name];
    const figure = median ? { ...chosen, name: median, title: figureTitle(median) } : chosen;
    const lines = linesOf(shown(figure), xs, roster);
    const levels = isShare(figure.name) ? cells.map((cell) => levelOf(cell, level)) : undefined;
    const data = { figure: figure.title, quantity, against, isSize, label, xs, lines, levels, medians: !!median };
    return lines.length > 0 ? data : [];
  });
  return all.filter((own, i) => all.findIndex(({ figure }) => figure === own.figure) === i);
}
