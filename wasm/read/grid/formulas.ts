// Which of a sheet's formulas sum up the column that they stand in.
import { columnAt, letterOf } from "../types.ts";

/** A cell or a range on the same sheet. */
const REFERENCE = /(?<![\w!.:$'"])(\$?)([A-Z]{1,3})(\$?)(\d+)(?::(\$?)([A-Z]{1,3})(\$?)(\d+))?(?![\w(!'"])/g;

/** The totals row of an Excel table. */
const OF_A_TABLE =
  /^(?:_xlfn\.)?(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV|VAR|SUBTOTAL)[.\w]*\((?:\d+,)?\w*\[[^@#[\]]+\]\)$/;

/** As Excel writes it, where OpenDocument has of:=SUM([.B2:.B6]). */
export const plainFormula = (formula: string): string =>
  formula.replace(/^(of:)?=/, "").replace(/\[\.([$A-Z\d]+)(?:(:)\.([$A-Z\d]+))?\]/g, "$1$2$3");

/** A formula as it reads when it is filled so far down and to the right. */
export function filledOver(formula: string, lines: number, columns: number): string {
  const cell = ([fixedColumn, letters = "", fixedLine, line]: string[]) =>
    letterOf(Math.max(0, columnAt(letters) + (fixedColumn ? 0 : columns))) + (Number(line) + (fixedLine ? 0 : lines));
  return formula.replace(REFERENCE, (_, ...parts: string[]) =>
    parts[5] ? `${cell(parts)}:${cell(parts.slice(4))}` : cell(parts),
  );
}

export function refersToColumn(formula: string, column: number): boolean {
  return [...formula.matchAll(REFERENCE)].some(([, , letters = ""]) => columnAt(letters) === column);
}

/** Follows a sheet from the top, since what is worked out from a summary is one too. */
export class Summaries {
  /** By line, the columns that have one. */
  readonly cells = new Map<number, number[]>();

  #sumsUp(formula: string, column: number): boolean {
    // MAX(A$2:A5)+1 numbers the rows.
    if (/\)\s*\+\s*1$/.test(formula)) return false;
    if (OF_A_TABLE.test(formula)) return true;
    const own = [...formula.matchAll(REFERENCE)].filter(
      ([, , from = "", , , , to = from]) => from === to && columnAt(from) === column,
    );
    const isSummary = ([, , , , from, , , , to = from]: RegExpExecArray) =>
      from !== to || this.cells.get(Number(from))?.includes(column);
    return new Set(own.map(([text]) => text)).size > 2 || own.some(isSummary);
  }

  /** Whether this cell is one. */
  take(formula: string, line: number, column: number): boolean {
    if (!this.#sumsUp(plainFormula(formula.slice(0, 1000)), column)) return false;
    this.cells.set(line, [...(this.cells.get(line) ?? []), column]);
    return true;
  }
}
