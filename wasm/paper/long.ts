// A study in long form, one figure a row, for a data frame.
import { quantitiesOf, quantityTitle, scoreOf, scoresOf, trueValue } from "../report/study-tables.ts";
import { type Cell, numeric, type Table, whole } from "../report/table.ts";
import type { EventStudyCell, StudyResult } from "../result.ts";
import { factorsOf } from "./design.ts";
import { measured } from "./figures.ts";

const COLUMNS = ["quantity", "truth", "method", "figure", "constant", "value", "standard_error", "runs", "swamped"];

/** Every study has the same columns, but for those of its design, which are named by their paths in the request. */
export function longTable(result: StudyResult<EventStudyCell>): Table {
  const factors = factorsOf(result.cells);
  const quantities = quantitiesOf(result);
  const rows = result.cells.flatMap((cell, i) => {
    const design = factors.map(({ values: { [i]: value }, texts: { [i]: text } }) =>
      typeof value === "number" ? numeric(value, text) : value === undefined || value === null ? undefined : text,
    );
    return quantities.flatMap((quantity) =>
      scoresOf(cell).flatMap(([name, method]): Cell[][] => {
        const score = scoreOf(method, quantity);
        const subject = [whole(i + 1), ...design, quantityTitle(quantity), numeric(trueValue(cell, quantity)), name];
        const figures = measured(method, quantity).map(({ name: figure, constant, value, error, median }) => [
          ...[...subject, figure, whole(constant?.value), numeric(value), numeric(error)],
          whole(/coverage|length/i.test(figure) ? score?.intervals : score?.runs),
          median === undefined ? "FALSE" : "TRUE",
        ]);
        const failed = [...subject, "failed", undefined, whole(method.failed), undefined, whole(cell.runs), "FALSE"];
        return quantity === "R" ? [...figures, failed] : figures;
      }),
    );
  });
  // A named value may be that of a field that has a column of its own.
  const paths = factors.map(({ fields: [path = ""] }) => path);
  const names = paths.map((path, i) => (paths.lastIndexOf(path) > i ? `${path}.name` : path));
  return { title: "Every figure of the study", columns: ["cell", ...names, ...COLUMNS], rows };
}
