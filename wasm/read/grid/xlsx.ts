// The sheets of an Office Open XML workbook.
import { columnAt } from "../types.ts";
import { filledOver, refersToColumn } from "./formulas.ts";
import type { Sheet } from "./grid.ts";
import { builtInFormat, formatOf } from "./number-format.ts";
import { type Cells, sheetOf } from "./sheet.ts";
import type { Archive } from "./zip.ts";

const isTrue = (value?: string) => value === "1" || value === "true";

/** A link's target is a URL, from the root or from the folder of the part that has it. */
function resolved(target: string, from: string, archive: Archive): string {
  const steps = target[0] === "/" ? [] : from.split("/").slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  const path = steps.join("/");
  return archive.has(path) ? path : path.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
}

/** The parts that one part links to, by the link's id. The archive itself is the part "". */
function linksOf(archive: Archive, part: string): Map<string | undefined, { kind?: string; path: string }> {
  const links = new Map();
  archive.parse(part.replace(/[^/]*$/, "_rels/$&.rels"), {
    open(name, attribute) {
      if (name !== "Relationship" || attribute("TargetMode") === "External") return;
      const path = resolved(attribute("Target") ?? "", part, archive);
      links.set(attribute("Id"), { kind: attribute("Type")?.split("/").pop(), path });
    },
  });
  return links;
}

/** Nothing if the archive is some other document, or a binary workbook. */
export function workbookPartOf(archive: Archive): string | undefined {
  const linked = [...linksOf(archive, "").values()].find(({ kind }) => kind === "officeDocument")?.path;
  const path = linked && archive.has(linked) ? linked : "xl/workbook.xml";
  let root: string | undefined;
  if (!/\.bin$/i.test(path))
    archive.parse(path, {
      open(name) {
        root ??= name;
      },
    });
  return root === "workbook" ? path : undefined;
}

/** _x0020_ is a space, and _x005F_ the underscore of text that only looks like such an escape. */
const unescaped = (text: string) =>
  text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

function sharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  let [inText, phonetic] = [false, false];
  const mark = (on: boolean) => (name: string) => {
    if (name === "si" && on) strings.push("");
    else if (name === "rPh") phonetic = on;
    else if (name === "t") inText = on && !phonetic;
  };
  archive.parse(path, {
    open: mark(true),
    close: mark(false),
    text(text) {
      if (inText) strings[strings.length - 1] += text;
    },
  });
  return strings.map(unescaped);
}

/** The number format of each style. */
function formatsOf(archive: Archive, path: string): ReturnType<typeof formatOf>[] {
  const codes = new Map<number, string | undefined>();
  const formats: ReturnType<typeof formatOf>[] = [];
  let section = "";
  archive.parse(path, {
    open(name, attribute) {
      const id = Number(attribute("numFmtId") ?? 0);
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      else if (name === "numFmt" && section === "numFmts") codes.set(id, attribute("formatCode"));
      else if (name === "xf" && section === "cellXfs") formats.push(formatOf(codes.get(id) ?? builtInFormat(id)));
    },
  });
  return formats;
}

const placeOf = (reference: string) => ({ line: Number(reference.replace(/\D/g, "")), column: columnAt(reference) });

function readCells(
  archive: Archive,
  path: string,
  strings: string[],
  formats: ReturnType<typeof formatsOf>,
  cells: Cells,
): void {
  let [line, column, style, type, inside, value] = [0, 0, 0, "n", "", ""];
  let formula: string | undefined;
  let sharing: string | undefined;
  // A formula that is filled over a range is written in its first cell alone.
  const shared = new Map<string, { formula: string; line: number; column: number }>();
  const ownFormula = () => {
    if (sharing === undefined) return formula;
    if (formula && refersToColumn(formula, column)) shared.set(sharing, { formula, line, column });
    const first = shared.get(sharing);
    return formula || !first ? formula : filledOver(first.formula, line - first.line, column - first.column);
  };
  const put = () => {
    formula = ownFormula();
    if (value.trim() === "") {
      if (formula !== undefined && type !== "str") cells.formula(line, column, formula);
    } else if (type === "s") cells.text(line, column, strings[Number(value)] ?? "#REF!");
    else if (type === "b") cells.text(line, column, isTrue(value) ? "TRUE" : "FALSE");
    else if (type !== "n" || !Number.isFinite(Number(value))) cells.text(line, column, unescaped(value));
    else cells.number(line, column, Number(value), formats[style]?.(Number(value)), formula);
  };
  archive.parse(path, {
    open(name, attribute) {
      inside = inside === "rPh" ? inside : name;
      if (name === "v" && !value) return;
      if (name === "c") {
        const reference = attribute("r");
        column = reference ? columnAt(reference) : column + 1;
        style = Number(attribute("s") ?? 0);
        type = attribute("t") ?? "n";
        value = "";
        formula = undefined;
        sharing = undefined;
      } else if (name === "f") {
        formula = "";
        sharing = attribute("si");
      } else if (name === "is") {
        // Some programs store an inline string's value beside it.
        [type, value] = ["inlineStr", ""];
      } else if (name === "v") inside = "";
      else if (name === "col" && (isTrue(attribute("hidden")) || attribute("width") === "0"))
        cells.hideColumns(Number(attribute("min")) - 1, Number(attribute("max")) - 1);
      else if (name === "mergeCell") {
        const [from = "", to = from] = (attribute("ref") ?? "").split(":");
        cells.merge(placeOf(from), placeOf(to));
      } else if (name === "row") {
        line = Number(attribute("r") ?? line + 1);
        column = -1;
        if (isTrue(attribute("hidden")) || attribute("ht") === "0") cells.hiddenLines.add(line);
      }
    },
    text(text) {
      if (inside === "v" || inside === "t") value += text;
      else if (inside === "f") formula += text;
    },
    close(name) {
      if (inside !== "rPh" || name === "rPh") inside = "";
      if (name === "c") put();
    },
  });
}

export function xlsxSheets(archive: Archive, book: string): Sheet[] {
  const links = linksOf(archive, book);
  const pathOf = (kind: string) =>
    [...links.values()].find((link) => link.kind === kind)?.path ?? resolved(`${kind}.xml`, book, archive);
  const strings = sharedStrings(archive, pathOf("sharedStrings"));
  const formats = formatsOf(archive, pathOf("styles"));
  const sheets: Sheet[] = [];
  let epoch: 1900 | 1904 = 1900;
  archive.parse(book, {
    open(name, attribute) {
      if (name === "workbookPr" && isTrue(attribute("date1904"))) epoch = 1904;
      if (name !== "sheet") return;
      // A chart's sheet has no cells, and keeps its place in the count.
      const link = links.get(attribute(":id"));
      const read = (cells: Cells) =>
        link?.kind === "worksheet" && readCells(archive, link.path, strings, formats, cells);
      sheets.push(sheetOf(unescaped(attribute("name") ?? ""), /hidden/i.test(attribute("state") ?? ""), epoch, read));
    },
  });
  return sheets;
}
