// A study's figures as series: one figure of one estimator, down the cells.
import { methodCell } from "../report/estimate-tables.ts";
import { capital } from "../report/format.ts";
import type { Quantity } from "../report/study-tables.ts";
import { type Cell, fullTextOf, textOf } from "../report/table.ts";
import type { MethodName } from "../request/types.ts";
import type { EventStudyCell } from "../result.ts";
import { type Figure, figureTitle, type Measured, measured } from "./figures.ts";

export interface Series {
  quantity: Quantity;
  method: MethodName;
  /** The method's name, and the loss if the estimate is the best under one. */
  estimator: Cell;
  figure: Figure;
  /** The figure's, with any constant of its loss. */
  title: string;
  values: (Measured | undefined)[];
}

const constantText = ({ constant }: Measured) => (constant ? `${constant.name} = ${constant.value}` : "");

export const methodsOf = (cells: EventStudyCell[]): MethodName[] => [
  ...new Set(cells.flatMap(({ methods }) => Object.keys(methods) as MethodName[])),
];

/** The cells' figures under each label that they have. */
function byLabel(all: Measured[][], labelOf: (own: Measured) => string | false): [string, Series["values"]][] {
  const labels = new Set(all.flat().flatMap((own) => labelOf(own) || []));
  return [...labels].map((label) => [label, all.map((ofCell) => ofCell.find((own) => labelOf(own) === label))]);
}

function lossText(own: Measured): string {
  const title = figureTitle(own.loss ?? "").replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  return own.constant ? `${title} ${constantText(own)}` : title;
}

/** A Bayesian method has an estimate of its own for each loss. Any other is scored on its one estimate. */
function lossesWithEstimates(all: Measured[][]): string[] {
  const differs = (own: Measured, ofCell: Measured[]) => {
    const [mean, rmse] = ["mean", "rmse"].map((name) => ofCell.find((other) => other.name === name)?.value ?? 0);
    return own.name === `${own.loss}Mean` && Math.abs(own.value - (mean ?? 0)) > 1e-6 * (rmse ?? 0);
  };
  return [...new Set(all.flatMap((ofCell) => ofCell.filter((own) => differs(own, ofCell)).map(lossText)))];
}

export function seriesOf(cells: EventStudyCell[], quantity: Quantity, figures: Figure[]): Series[] {
  // An estimate that several methods share stands under its own name, if it has been asked for by that.
  const methods = methodsOf(cells).sort((a, b) => Number(b === "mle") - Number(a === "mle"));
  return methods.flatMap((method) => {
    const all = cells.map((cell) => measured(cell.methods[method], quantity));
    const name = methodCell(method);
    const losses = lossesWithEstimates(all);
    const under = (loss: string) =>
      figures.flatMap((figure) => {
        const labelOf = (own: Measured) => {
          const owner = own.loss && losses.includes(lossText(own)) ? lossText(own) : "";
          if (owner !== loss) return false;
          if (own.name === figure.name) return [figure.title, constantText(own)].filter(Boolean).join(", ");
          return loss !== "" && own.name === own.loss + capital(figure.name) && figure.title;
        };
        const estimator = loss
          ? { value: method, text: `${fullTextOf(name)}, ${loss}`, plain: `${textOf(name)}, ${loss}` }
          : name;
        return byLabel(all, labelOf).map(([title, values]) => ({
          ...{ quantity, method, estimator, figure, values },
          title: loss && figure.name.endsWith("Risk") ? "Risk" : title,
        }));
      });
    return ["", ...losses].flatMap(under);
  });
}
