// A solution as LaTeX, Markdown and HTML. In each, text stays text.
import type { Block, Inline, MathBlock, Solution } from "./types.ts";

interface Format {
  text(text: string): string;
  inline(tex: string): string;
  display(tex: string): string;
  paragraph(content: string, isWarning: boolean): string;
  table(columns: string[], rows: string[][]): string;
  heading(content: string): string;
}

/** Roughly how many characters wide a formula is when set. A fraction is as wide as its wider half. */
function widthOf(tex: string): number {
  let flat = tex.replace(/\\(left|right|hat|mathrm|text|,)/g, "").replace(/[_^]\{([^{}]*)\}/g, "$1");
  for (let last = ""; last !== flat; ) {
    last = flat;
    flat = flat.replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}|(?<!\\frac|\})\{([^{}]*)\}/g, (_, a = "", b = "", group) =>
      group === undefined ? (a.length > b.length ? a : b) : group,
    );
  }
  return flat.replace(/\\[a-zA-Z]+/g, "xx").replace(/[\s_^{}]/g, "").length;
}

const LINE = 48;

/** The formula cut before each sign that stands outside every group. */
function termsOf(tex: string): string[] {
  const terms = [""];
  let depth = 0;
  for (const token of tex.match(/\\[a-zA-Z]+|\\.|./gs) ?? []) {
    if (/^([{(]|\\left|\\begin)$/.test(token)) depth++;
    if (/^([})]|\\right|\\end)$/.test(token)) depth--;
    const isSign = /^([-+<>]|\\(l|g)eq?|\\land|\\lor|\\wedge|\\vee)$/.test(token) && terms.at(-1)?.endsWith(" ");
    if (depth === 0 && isSign) terms.push("");
    terms.push(terms.pop() + token);
  }
  return terms;
}

/** As many terms to a line as fit. */
function wrapped(tex: string): string {
  const lines: string[] = [];
  for (const term of termsOf(tex)) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(last + term) > LINE - 8) lines.push(term);
    else lines[lines.length - 1] = last + term;
  }
  return lines.join("\\\\\n&\\quad ");
}

/** On one line if it fits, and otherwise with a line or more for each side. */
function displayed(block: MathBlock): string {
  const [first = "", ...rest] = block.sides.map((side) => side.replaceAll("\\allowbreak ", ""));
  const whole = [first, ...rest].join(" = ");
  if (widthOf(whole) <= LINE) return whole;
  const opening = widthOf(first) > LINE / 4 ? `&${wrapped(first)}${rest.length > 0 ? " \\\\\n" : ""}` : `${first} `;
  return `\\begin{aligned}\n${opening}${rest.map((side) => `&= ${wrapped(side)}`).join(" \\\\\n")}\n\\end{aligned}`;
}

function blockIn(format: Format, block: Block): string {
  const inline = (part: Inline) => (typeof part === "string" ? format.text(part) : format.inline(part.tex));
  switch (block.kind) {
    case "math":
      return format.display(displayed(block));
    case "values":
      return format.paragraph(`${format.inline(block.symbol)}: ${format.text(block.values.join(", "))}`, false);
    case "table":
      return format.table(
        block.columns.map(inline),
        block.rows.map((row) => row.map(inline)),
      );
    default:
      return format.paragraph(block.parts.map(inline).join(""), block.kind === "warning");
  }
}

const stepsIn = (format: Format, { steps }: Solution) =>
  steps
    .flatMap(({ title, blocks }, i) => [
      format.heading(`${i + 1}. ${format.text(title)}`),
      ...blocks.map((block) => blockIn(format, block)),
    ])
    .join("\n\n");

const GREEK = "αalpha βbeta γgamma δdelta εepsilon ηeta θtheta λlambda μmu µmu νnu πpi ρrho σsigma τtau φphi ωomega";
const SIGNS = "ΔDelta ΣSigma ΦPhi ΩOmega ΩOmega ±pm ≤le ≥ge ×times ·cdot ≈approx";

const LATEX_MARKS: Record<string, string> = {
  ...Object.fromEntries(`${GREEK} ${SIGNS}`.split(" ").map((entry) => [entry[0], `\\ensuremath{\\${entry.slice(1)}}`])),
  ...Object.fromEntries([..."&%$#_{}"].map((mark) => [mark, `\\${mark}`])),
  ...Object.fromEntries([..."<>|"].map((mark) => [mark, `\\ensuremath{${mark}}`])),
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "[": "{[}",
  "*": "{*}",
  "−": "\\ensuremath{-}",
  "–": "--",
  "—": "---",
  "…": "\\dots{}",
  "‘": "`",
  "’": "'",
  "“": "``",
  "”": "''",
};

/** pdfLaTeX stops at a letter that it has no font for, so such a letter is written as its code. */
const latexText = (text: string) =>
  text
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .replace(/"([^"]*)"/g, "“$1”")
    .replace(/[^a-zA-Z0-9 ]/gu, (mark) => {
      const code = `{[}U+${mark.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
      return LATEX_MARKS[mark] ?? (/[!-~¡-¬®-ģĨ-ķĹ-ľŁ-ňŌ-ťŨ-ž]/.test(mark) ? mark : code);
    });

/** The names in a formula may hold such letters too. */
const latexMath = (tex: string) => tex.replace(/[^\0-~]/gu, (mark) => `\\text{${latexText(mark)}}`);

/** Long words of the user's are set as a paragraph. */
const columnFor = (rows: string[][], i: number) =>
  rows.some(({ [i]: cell = "" }) => cell.length > 40 && !cell.startsWith("$")) ? "p{0.45\\linewidth}" : "l";

const LATEX: Format = {
  text: latexText,
  inline: (tex) => `$${latexMath(tex)}$`,
  display: (tex) => `\\[\n${latexMath(tex)}\n\\]`,
  paragraph: (content, isWarning) => (isWarning ? `\\begin{quote}\n${content}\n\\end{quote}` : content),
  table: (columns, rows) =>
    [
      `\\begin{center}\n\\begin{tabular}{${columns.map((_, i) => columnFor(rows, i)).join("")}}\n\\hline`,
      `${columns.join(" & ")} \\\\\n\\hline`,
      ...rows.map((row) => `${row.join(" & ")} \\\\`),
      "\\hline\n\\end{tabular}\n\\end{center}",
    ].join("\n"),
  heading: (content) => `\\subsection*{${content}}`,
};

/** A whole document, which needs only amsmath. */
export const solutionAsLatex = (solution: Solution): string => `\\documentclass{article}
\\usepackage[T1]{fontenc}
\\usepackage{amsmath}
\\setlength{\\parindent}{0pt}
\\setlength{\\parskip}{1ex}
\\raggedright
\\begin{document}

\\section*{${latexText(solution.title)}}

${stepsIn(LATEX, solution).replace(/\n\n(?=\\\[\n)/g, "\n")}

\\end{document}
`;

const MARKDOWN: Format = {
  text: (text) => text.replace(/[\\`*_[\]<>|&$~^@#]/g, "\\$&").replace(/\s+/g, " "),
  inline: (tex) => `$${tex.trim()}$`,
  display: (tex) => `$$\n${tex}\n$$`,
  paragraph: (content, isWarning) => (isWarning ? `> ${content}` : content),
  table: (columns, rows) =>
    [columns, columns.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"),
  heading: (content) => `## ${content}`,
};

/** With formulas between dollar signs, as GitHub, Jupyter and Pandoc read them. */
export const solutionAsMarkdown = (solution: Solution): string =>
  `# ${MARKDOWN.text(solution.title)}\n\n${stepsIn(MARKDOWN, solution)}\n`;

const entities = (text: string, marks: RegExp) => text.replace(marks, (mark) => `&#${mark.charCodeAt(0)};`);

/** Without the characters that XML cannot hold. */
export const printable = (text: string): string =>
  text.replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, " ");

/** Moodle reads braces as a question. MathJax reads \( and $$ as a formula, unless an element parts them. */
export const htmlText = (text: string): string =>
  entities(printable(text), /[&<>"{}]/g).replace(/[\\$]/g, "<span>$&</span>");

const cells = (tag: string, row: string[]) => `<tr>${row.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;

const HTML: Format = {
  text: htmlText,
  inline: (tex) => `\\(${entities(tex, /[&<>]/g)}\\)`,
  display: (tex) => `<p>\\[${entities(tex, /[&<>]/g)}\\]</p>`,
  paragraph: (content, isWarning) => (isWarning ? `<blockquote>${content}</blockquote>` : `<p>${content}</p>`),
  table: (columns, rows) =>
    `<table cellpadding="4">${cells("th", columns)}${rows.map((row) => cells("td", row)).join("")}</table>`,
  heading: (content) => `<h4>${content}</h4>`,
};

/** For a site that sets formulas with MathJax, as Moodle does. */
export const solutionAsHtml = (solution: Solution): string => stepsIn(HTML, solution);
export const blocksAsHtml = (blocks: Block[]): string => blocks.map((block) => blockIn(HTML, block)).join("\n");
