// How a study's result is printed.
import { InputError } from "../errors.ts";
import { latexDocument, longTable, type PaperOptions, paperTables } from "../paper/index.ts";
import { plainWarning } from "../report/method-notes.ts";
import { quantitiesOf, studyTable } from "../report/study-tables.ts";
import type { Table } from "../report/table.ts";
import { checked, whole } from "../request/shapes.ts";
import type { AnyRequest } from "../request/types.ts";
import type { EventStudyCell, StudyResult } from "../result.ts";
import { type Flags, LAYOUT, plainNumberIn } from "./flags.ts";
import { formatOf, printOutput } from "./io.ts";

type Result = StudyResult<EventStudyCell>;

const namesOf = (list?: string) => list?.split(",").map((name) => name.trim());

/** The flags are checked at once, before any run is made. */
export function printerOf(flags: Flags): (request: AnyRequest, result: Result) => Promise<void> {
  const format = formatOf({ format: flags.long ? "csv" : flags.document ? "latex" : undefined, ...flags });
  const other = format === "json" ? "--json" : flags.long ? "--long" : flags.details ? "--details" : undefined;
  const layout = LAYOUT.find((name) => name in flags);
  if (layout && other) throw new InputError(`--${layout}`, `does not go with ${other}, which gives every figure`);
  if (flags.long && format !== "csv") throw new InputError("--long", "is written only as CSV");
  if (flags.document && format !== "latex") throw new InputError("--document", "goes only with --format latex");
  if (flags.shard !== undefined && (layout || flags.long))
    throw new InputError(`--${layout ?? "long"}`, "does not go with --shard; give it to merge");
  const options: PaperOptions = {
    figures: namesOf(flags.figures),
    quantities: namesOf(flags.quantities),
    errors: flags.errors,
    full: !layout,
    decimals:
      flags.decimals === undefined
        ? undefined
        : checked(whole(0, 8), plainNumberIn(flags.decimals, "decimals"), "--decimals"),
  };

  const tablesOf = (request: AnyRequest, result: Result) => {
    const quantities = quantitiesOf(result);
    if (flags.long) return [longTable(result)];
    if (format === "csv" && !layout) return [studyTable(result, quantities)];
    // One design has no rows to lay out, and is shortest with a row for each method.
    const byDesign = layout || (format === "latex" && !flags.details && result.cells.length > 1);
    if (!byDesign) return quantities.map((quantity) => studyTable(result, [quantity]));
    try {
      return paperTables(request, result, options);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`--${error.field}`, error.reason) : error;
    }
  };
  return (request, result) => {
    const { warnings } = result;
    const write = flags.document && ((tables: Table[]) => latexDocument(tables, [], warnings.map(plainWarning)));
    return printOutput(
      { json: result, tables: () => tablesOf(request, result), write: write || undefined, warnings },
      format,
    );
  };
}
