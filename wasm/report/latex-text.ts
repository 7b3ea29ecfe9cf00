// Text and numbers in LaTeX, and the room that they take.
import { type Cell, fullTextOf } from "./table.ts";

const GREEK = {
  ...{ α: "alpha", β: "beta", γ: "gamma", δ: "delta", ε: "varepsilon", ζ: "zeta", η: "eta", θ: "theta", ι: "iota" },
  ...{ κ: "kappa", λ: "lambda", μ: "mu", ν: "nu", ξ: "xi", π: "pi", ρ: "rho", σ: "sigma", τ: "tau", υ: "upsilon" },
  ...{ φ: "varphi", χ: "chi", ψ: "psi", ω: "omega", Γ: "Gamma", Δ: "Delta", Θ: "Theta", Λ: "Lambda", Ξ: "Xi" },
  ...{ Π: "Pi", Σ: "Sigma", Φ: "Phi", Ψ: "Psi", Ω: "Omega" },
};

const LATEX: Record<string, string> = {
  ...Object.fromEntries(Object.entries(GREEK).map(([letter, name]) => [letter, `$\\${name}$`])),
  ...Object.fromEntries([..."&%$#_{}"].map((mark) => [mark, `\\${mark}`])),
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
  "–": "--",
  "“": "``",
  "”": "''",
  "…": "\\dots{}",
  "\n": " ",
};

export const latexText = (text: string): string => [...text].map((mark) => LATEX[mark] ?? mark).join("");

/** For a paragraph, in which a long word, such as a formula, may break: after an operator, or else anywhere. */
export const latexProse = (text: string): string =>
  text.replace(/\S+|\n/g, (word) =>
    (word.length > 22 ? (word.match(/[^-+*/,^]{1,16}[-+*/,^]?|./gu) ?? []) : [word])
      .map(latexText)
      .join("\\allowbreak{}"),
  );

const isFigure = (cell: Cell): cell is { value: number; text: string } =>
  typeof cell === "object" && typeof cell.value === "number" && /\d/.test(cell.text);

export function latexCell(cell: Cell): string {
  if (!isFigure(cell)) return latexText(fullTextOf(cell));
  return `$${cell.text
    .replace("−", "-")
    .replace("%", "\\%")
    .replace(/e\+?(-?\d+)/, " \\times 10^{$1}")
    .replace("*", "{}^*")}$`;
}

/** In points, rounded up, for Computer Modern at 8 points. */
const WIDTHS: [RegExp, number][] = [
  [/[.,:;il']/, 2.4],
  [/[ ()fjrst-]/, 3.4],
  [/[\d*/aceogz]/, 4.3],
  [/[mw%]/, 7.1],
  [/[a-z]/, 4.8],
  [/[MW…]/, 8.8],
];
const IN_A_FIGURE: Record<string, number> = { e: 20, "-": 6.7 };

export function pointsOf(cell: Cell): number {
  const own = isFigure(cell) ? IN_A_FIGURE : {};
  const widthOf = (mark: string) => own[mark] ?? WIDTHS.find(([kind]) => kind.test(mark))?.[1] ?? 6.7;
  return [...fullTextOf(cell)].reduce((sum, mark) => sum + widthOf(mark), 0);
}
