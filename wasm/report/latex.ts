// A table in LaTeX, cut to fit the page of the article class.
import { latexCell, latexProse, latexText, pointsOf } from "./latex-text.ts";
import { type Column, type Heading, type Panel, panelsOf, type Ruler, wrapped } from "./panels.ts";
import { fullTextOf, isNumeric, type Table, textOf } from "./table.ts";

/** In points. The type's size is fixed, so that the measures hold in a document of any size. */
const RULER: Ruler = { page: 345, gap: 7, widest: 104, narrowest: 36, textOf, widthOf: pointsOf };
const PAGE_HEIGHT = 541;
const LINE = 9;
const BREAK = 3;
const FEWEST_ROWS = 2;
const TYPE = `\\fontsize{8}{${LINE}}\\selectfont\\setlength{\\tabcolsep}{${RULER.gap / 2}pt}`;
const CONTINUED = "(continued)";
const RULE = "\\hline\\noalign{\\vskip 2pt}";

const line = (cells: string[]) => `${cells.join(" & ")} \\tabularnewline`;

const stacked = (lines: string[], align: string) =>
  lines.length > 1
    ? `\\begin{tabular}[b]{@{}${align}@{}}${lines.map(latexText).join("\\\\")}\\end{tabular}`
    : latexText(lines.join());

const alignOf = (table: Table, { at }: Column) => (isNumeric(table, at) ? "r" : "l");

const preamble = (table: Table, { columns }: Panel) =>
  columns.map((column) => (column.wraps ? `p{${Math.ceil(column.width)}pt}` : alignOf(table, column))).join("");

/** Unlike \cline, the rules leave a gap between one heading and the next. */
function spanLines(row: Heading[]): string[] {
  const rule = ({ lines, count }: Heading) =>
    `\\multispan{${count}}${lines.length > 0 ? "\\kern3pt\\hrulefill\\kern3pt" : ""}`;
  return [
    line(row.map(({ lines, count }) => `\\multicolumn{${count}}{c}{${stacked(lines, "c")}}`)),
    `${row.map(rule).join("&")}\\cr\\noalign{\\vskip 2pt}`,
  ];
}

const head = (table: Table, { columns, spans }: Panel) => [
  RULE,
  ...spans.flatMap(spanLines),
  line(columns.map((column) => stacked(column.lines, alignOf(table, column)))),
  RULE,
];

const body = (table: Table, { columns }: Panel, rows: number[]) =>
  rows.flatMap((row, i) => [
    ...(i > 0 && table.breaks?.includes(row) ? [`\\noalign{\\vskip ${BREAK}pt}`] : []),
    line(
      columns.map(({ at, wraps }) => {
        const cell = table.rows[row]?.[at];
        return wraps ? `\\raggedright ${latexProse(fullTextOf(cell))}` : latexCell(cell);
      }),
    ),
  ]);

const captionOf = ({ title, about }: Table) => (about ? `${title}. ${about}` : title);

const notesOf = ({ notes = [] }: Table) => notes.map((note) => `{\\raggedright\\noindent ${latexProse(note)}\\par}`);

/** Text that cannot be hyphenated would else run into the margin. */
const LOOSE = "\\sloppy";

function heightsOf(table: Table) {
  const linesOf = (text: string, width: number) =>
    Math.max(wrapped(text, width, RULER).length, Math.ceil(pointsOf(text) / width));
  const tallest = (row: Heading[]) => LINE * Math.max(1, ...row.map(({ lines }) => lines.length)) + 3;
  return {
    // A caption is in the document's own type, which may be 12 points.
    caption: (text: string) => 14.5 * linesOf(`Table 10: ${text}`, 0.72 * RULER.page) + 10,
    notes: LINE * (table.notes ?? []).reduce((sum, note) => sum + linesOf(note, RULER.page), 0) + 3,
    head: ({ columns, spans }: Panel) => [columns, ...spans].reduce((sum, row) => sum + tallest(row), 12),
    row: ({ columns }: Panel, row: number) =>
      LINE *
        Math.max(
          ...columns.map(({ at, wraps, width }) => (wraps ? linesOf(fullTextOf(table.rows[row]?.[at]), width) : 1)),
        ) +
      (table.breaks?.includes(row) ? BREAK : 0),
  };
}

interface Piece {
  panel: Panel;
  rows: number[];
}

/** A panel that fits on a page is kept whole. A longer one fills its pages, and leaves no row alone on the last. */
function pagesOf(table: Table, panels: Panel[]): Piece[][] {
  const heights = heightsOf(table);
  const roomUnder = (caption: string) => Math.max(PAGE_HEIGHT - heights.caption(caption), PAGE_HEIGHT / 3);
  const room = roomUnder(CONTINUED);
  const pages: Piece[][] = [[]];
  let left = roomUnder(captionOf(table));
  const turn = () => {
    pages.push([]);
    left = room;
  };
  for (const panel of panels) {
    const top = heights.head(panel);
    const rows = table.rows.map((_, row) => heights.row(panel, row));
    const rest = (row: number) =>
      rows.slice(row).reduce((sum, own) => sum + own, panel === panels.at(-1) ? heights.notes : 0);
    const needs = (row: number) => (row === rows.length - FEWEST_ROWS ? rest(row) : (rows[row] ?? 0));
    if (panel !== panels[0] && top + rest(0) > left && (top + rest(0) <= room || left < room / 3)) turn();
    let piece: Piece | undefined;
    for (const [row, height] of rows.entries()) {
      if (piece && needs(row) > left) {
        turn();
        piece = undefined;
      }
      if (!piece) {
        piece = { panel, rows: [] };
        pages.at(-1)?.push(piece);
        left -= top;
      }
      piece.rows.push(row);
      left -= height;
    }
  }
  return pages;
}

function floats(table: Table, pages: Piece[][]): string[] {
  return pages.flatMap((pieces, page) => [
    "\\begin{table}[!htbp]",
    `\\centering${LOOSE}`,
    ...(page > 0 ? ["\\addtocounter{table}{-1}"] : []),
    page > 0 ? `\\caption[]{${CONTINUED}}` : `\\caption{${latexProse(captionOf(table))}}`,
    TYPE,
    ...pieces.flatMap(({ panel, rows }) => [
      "\\par\\medskip",
      `\\begin{tabular}{${preamble(table, panel)}}`,
      ...head(table, panel),
      ...body(table, panel, rows),
      "\\hline",
      "\\end{tabular}",
    ]),
    ...(table.notes?.length && page === pages.length - 1 ? ["\\par\\smallskip", ...notesOf(table)] : []),
    "\\end{table}",
    // LaTeX can hold back only so many floats.
    ...(page < pages.length - 1 ? ["\\clearpage"] : []),
  ]);
}

function longtables(table: Table, panels: Panel[]): string[] {
  const caption = (text: string, listed = "") => `\\caption${listed}{${text}} \\tabularnewline`;
  const continued = caption(CONTINUED, "[]");
  return [
    // A float that is still waiting would come out of order.
    "\\clearpage",
    `\\begingroup${TYPE}${LOOSE}\\setlength{\\LTcapwidth}{\\linewidth}`,
    "\\renewcommand{\\tablename}{\\normalsize Table}",
    ...panels.flatMap((panel, i) => [
      ...(i > 0 ? ["\\addtocounter{table}{-1}"] : []),
      `\\begin{longtable}{${preamble(table, panel)}}`,
      i > 0 ? continued : caption(latexProse(captionOf(table))),
      ...[...head(table, panel), "\\endfirsthead", continued, ...head(table, panel), "\\endhead"],
      "\\hline\\endfoot",
      ...body(table, panel, [...table.rows.keys()]),
      "\\end{longtable}",
    ]),
    ...notesOf(table),
    "\\endgroup",
  ];
}

/** It needs no package: a wide table is set in panels, and a long one goes on, under one number, in further floats. */
export function latex(given: Table): string {
  const { table, panels } = panelsOf(given, RULER);
  return `${floats(table, pagesOf(table, panels)).join("\n")}\n`;
}

/** A picture in a file beside the document. */
export interface Illustration {
  file: string;
  caption: string;
}

/** A whole document, in which a table of more than a page is a longtable. */
export function latexDocument(tables: Table[], pictures: Illustration[] = [], warnings: string[] = []): string {
  const set = (given: Table) => {
    const { table, panels } = panelsOf(given, RULER);
    const pages = pagesOf(table, panels);
    return pages.flat().length > panels.length ? longtables(table, panels) : floats(table, pages);
  };
  const drawn = ({ file, caption }: Illustration, i: number) => [
    ...(i % 10 === 0 ? ["\\clearpage"] : []),
    "\\begin{figure}[!htbp]",
    `\\centering${LOOSE}`,
    `\\includegraphics[width=\\linewidth,height=0.7\\textheight,keepaspectratio]{${file}}`,
    `\\caption{${latexProse(caption)}}`,
    "\\end{figure}",
  ];
  const opening = ["\\documentclass{article}", "\\usepackage{graphicx,longtable}", "\\begin{document}"];
  const cautions = warnings.map((own) => [`{${LOOSE}\\noindent\\textbf{Warning.} ${latexProse(own)}\\par}`]);
  const parts = [opening, ...cautions, ...tables.map(set), ...pictures.map(drawn), ["\\end{document}"]];
  return `${parts.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
