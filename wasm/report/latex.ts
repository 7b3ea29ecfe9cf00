// A table in plain LaTeX, with no package, cut to fit the page of the article class.
import { type Cell, fullTextOf, isNumeric, type Table } from "./table.ts";

const LATEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "[": "{[}",
  "*": "{*}",
  "−": "$-$",
  "±": "$\\pm$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "×": "$\\times$",
  Δ: "$\\Delta$",
  "–": "--",
  "…": "\\dots{}",
  "\n": " ",
};

const latexText = (text: string) => text.replace(/[\\~^<>|[*−±≤≥×Δ–…\n&%$#_{}]/g, (mark) => LATEX[mark] ?? `\\${mark}`);

function latexCell(cell: Cell): string {
  if (typeof cell !== "object" || typeof cell.value === "string" || cell.text === "*")
    return latexText(fullTextOf(cell));
  return `$${cell.text
    .replace("−", "-")
    .replace("%", "\\%")
    .replace(/e(-?\d+)/, " \\times 10^{$1}")}$`;
}

/** In points, at \footnotesize: the text's width, the space around a column, and a generous mean character. */
const PAGE_WIDTH = 345;
const GAP = 8;
const CHARACTER = 4.7;
const LINES_A_PAGE = 48;
/** Longer text wraps. */
const MOST_CHARACTERS = 22;

interface Column {
  at: number;
  /** The lines of its heading. */
  heading: string[];
  width: number;
  align: string;
  wraps: boolean;
}

/** A power of ten and a minus sign take more room than the characters that stand for them. */
const lengthOf = (cell: Cell) =>
  fullTextOf(cell).length +
  (typeof cell === "object" && typeof cell.value === "number"
    ? 3 * Number(cell.text.includes("e")) + 2 * Number(/[-−%]/.test(cell.text))
    : 0);

function wrapped(text: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < most) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function columnOf(table: Table, at: number): Column {
  const longest = table.rows.reduce((most, row) => Math.max(most, lengthOf(row[at])), 0);
  const wraps = longest > MOST_CHARACTERS;
  const characters = wraps ? MOST_CHARACTERS : longest;
  const heading = wrapped(table.columns[at] ?? "", Math.max(characters, 8));
  const width = Math.ceil(CHARACTER * Math.max(characters, ...heading.map(({ length }) => length + 1)));
  return { at, heading, width: width + GAP, align: wraps ? `p{${width}pt}` : isNumeric(table, at) ? "r" : "l", wraps };
}

const widthOf = (columns: Column[]) => columns.reduce((sum, { width }) => sum + width, 0);

/** Runs of columns that fit the page. Each begins with those that name the row, and a ± stays with its figure. */
function panelsOf(table: Table): Column[][] {
  const columns = table.columns.map((_, at) => columnOf(table, at));
  const names = columns.slice(0, 4).filter(({ at }) => at === 0 || !isNumeric(table, at));
  while (names.length > 1 && widthOf(names) > PAGE_WIDTH - 120) names.pop();
  const panels: Column[][] = [[]];
  for (const column of columns) {
    const panel = panels.at(-1) as Column[];
    const [next] = columns.slice(column.at + 1);
    const needed = [column, ...(next?.heading[0]?.startsWith("±") ? [next] : [])];
    const full = widthOf([...panel, ...needed]) > PAGE_WIDTH && panel.some((own) => !names.includes(own));
    if (full) panels.push([...names.filter(({ at }) => at < column.at), column]);
    else panel.push(column);
  }
  return panels;
}

function tabular(columns: Column[], rows: Cell[][]): string[] {
  const line = (cells: string[]) => `${cells.join(" & ")} \\tabularnewline`;
  const heading = ({ heading: lines, align }: Column) =>
    lines.length > 1
      ? `\\shortstack[${align === "r" ? "r" : "l"}]{\\strut ${lines.map(latexText).join("\\\\")}}`
      : latexText(lines.join());
  return [
    `\\begin{tabular}{${columns.map(({ align }) => align).join("")}}`,
    "\\hline",
    line(columns.map(heading)),
    "\\hline",
    ...rows.map((row) => line(columns.map(({ at, wraps }) => `${wraps ? "\\raggedright " : ""}${latexCell(row[at])}`))),
    "\\hline",
    "\\end{tabular}",
  ];
}

/** A wide table is set in panels, one under another, and a long one goes on in further floats. */
export function latex(table: Table): string {
  const panels = panelsOf(table);
  const linesOf = (row: Cell[]) =>
    panels.reduce(
      (sum, columns) =>
        sum +
        Math.max(...columns.map(({ at, wraps }) => (wraps ? wrapped(fullTextOf(row[at]), MOST_CHARACTERS).length : 1))),
      0,
    );
  const pages: Cell[][][] = [[]];
  let lines = 0;
  for (const row of table.rows) {
    const needed = linesOf(row);
    if (lines > 0 && lines + needed > LINES_A_PAGE - 4 * panels.length) {
      pages.push([]);
      lines = 0;
    }
    pages.at(-1)?.push(row);
    lines += needed;
  }
  const float = (rows: Cell[][], page: number) => [
    "\\begin{table}[!htbp]",
    "\\centering",
    ...(page > 0 ? ["\\addtocounter{table}{-1}"] : []),
    `\\caption{${latexText(table.title)}${page > 0 ? " (continued)" : ""}}`,
    `\\footnotesize\\setlength{\\tabcolsep}{${GAP / 2}pt}`,
    ...panels.flatMap((columns) => ["\\par\\medskip", ...tabular(columns, rows)]),
    "\\end{table}",
    // LaTeX can hold back only so many floats.
    ...(page < pages.length - 1 ? ["\\clearpage"] : []),
  ];
  return `${pages.flatMap(float).join("\n")}\n`;
}
