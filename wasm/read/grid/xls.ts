// The sheets of a binary .xls workbook, or of the XML or HTML that some programs save under that name, by SheetJS.
// That library is several times the size of the rest of the reader, so this file is bundled and loaded on its own.
import { type CellObject, read } from "@e965/xlsx";
import type { Cells } from "./sheet.ts";

export interface LegacySheet {
  name: string;
  hidden: boolean;
  epoch: 1900 | 1904;
  /** `number` takes a cell with its format's code. */
  read(
    cells: Cells,
    number: (line: number, column: number, value: number, code: string, formula?: string) => void,
  ): void;
}

export function legacySheets(input: Uint8Array | string): LegacySheet[] {
  // Row heights, and with them hidden rows, come with the styles. `raw` leaves the text of HTML as it is.
  const book = read(input, {
    type: typeof input === "string" ? "string" : "array",
    dense: true,
    cellNF: true,
    cellStyles: true,
    raw: true,
  });
  return book.SheetNames.map((name, index) => ({
    name,
    hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
    epoch: book.Workbook?.WBProps?.date1904 ? 1904 : 1900,
    read(cells, number) {
      const sheet = book.Sheets[name];
      if (!sheet || sheet["!type"] === "chart") return;
      const put = (line: number, column: number, { t, v, z, f, w }: CellObject) => {
        if (t === "n") number(line, column, v as number, `${z ?? "General"}`, f);
        else if (t !== "z") cells.text(line, column, t === "s" ? `${v ?? ""}` : (w ?? `${v}`));
      };
      (sheet["!data"] as (CellObject | undefined)[][] | undefined)?.forEach((row, i) => {
        if (sheet["!rows"]?.[i]?.hidden) cells.hiddenLines.add(i + 1);
        row?.forEach((cell, column) => void (cell && put(i + 1, column, cell)));
      });
      sheet["!cols"]?.forEach((column, at) => void (column?.hidden && cells.hideColumns(at, at)));
      for (const { s, e } of sheet["!merges"] ?? [])
        cells.merge({ line: s.r + 1, column: s.c }, { line: e.r + 1, column: e.c });
    },
  }));
}
