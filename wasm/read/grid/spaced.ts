// Cells that have only spaces between them.
import { isNumber } from "../numbers.ts";
import { isMissing } from "../words.ts";
import type { Row } from "./grid.ts";

const WORD = /"[^"]*"|\S+(?: [([][^\s()[\]]+[)\]])?/g;

/** In a row that is short of cells, each one goes under the nearest cell of the last full row. */
export function splitAtSpaces(text: string): Row[] {
  let anchors: number[] = [];
  const lines = text.split("\n");
  const holdsNumber = (line: string) => line.split(/\s+/).some(isNumber);
  return lines.map((line, index) => {
    let words = [...line.matchAll(WORD)];
    if (/\S(\s{2,}|\t)\S/.test(line) && !words.some(([word]) => isNumber(word))) {
      // Wide gaps stand between names of several words, unless there is one word for each column below.
      const columns = lines
        .slice(index + 1, index + 5)
        .find(holdsNumber)
        ?.match(WORD)?.length;
      if (words.length - Number(/^(#|%|\/\/)\s/.test(line)) !== columns) words = [...line.matchAll(/\S+( \S+)*/g)];
    }
    const cells = words.map(([word]) => word.replace(/^"(.*)"$/, "$1"));
    const centres = words.map((word) => word.index + word[0].length / 2);
    const numeric = cells.every((cell) => isNumber(cell) || isMissing(cell));
    if (cells.length >= anchors.length || !numeric || anchors.length > 50) {
      if (cells.some(isNumber)) anchors = centres;
      return { line: index + 1, cells };
    }
    if (
      cells.length === 1 &&
      /^ \S/.test(line) &&
      anchors.length === 2 &&
      (anchors[0] ?? 0) <= (cells[0]?.length ?? 0) / 2 + 1
    ) {
      return { line: index + 1, cells: ["", ...cells] };
    }
    const placed: string[] = [];
    centres.forEach((centre, i) => {
      const gap = (column: number) => Math.abs((anchors[column] ?? Infinity) - centre);
      while (gap(placed.length + 1) < gap(placed.length) && anchors.length - placed.length > cells.length - i)
        placed.push("");
      placed.push(cells[i] ?? "");
    });
    return { line: index + 1, cells: placed };
  });
}
