// A step while it is being written. How many digits each number needs is known only once every step is there, so
// nothing becomes text before then.
import type { JobOptions } from "stress-strength";
import { inputsOf, type Quantity, quantity, type Term, usualDigits } from "./arithmetic/term.ts";
import { numberTex, withBreaks, withNumbers } from "./arithmetic/tex.ts";
import { plainValue, shownValue, valueOfTerm } from "./arithmetic/value.ts";
import type { Block, Inline, Step } from "./types.ts";

/** The claim that a formula gives a number. */
export interface Equation {
  result: Quantity;
  term: Term;
}

export type Line = Equation | (() => Block);

export interface Draft {
  title: string;
  lines: Line[];
}

type Insert = string | number | Term;

const inMath = (insert: Insert) =>
  typeof insert === "string" ? insert : typeof insert === "number" ? numberTex(insert) : withNumbers(insert);

/** Between dollar signs is LaTeX. Outside them a string is plain text, whatever it holds, and a term is its numbers. */
function partsOf(texts: readonly string[], inserts: Insert[]): Inline[] {
  const parts: Inline[] = [""];
  const add = (text: string) => {
    const last = parts.pop() as Inline;
    parts.push(typeof last === "string" ? last + text : { tex: last.tex + text });
  };
  texts.forEach((text, i) => {
    text.split("$").forEach((piece, j) => {
      if (j > 0) parts.push(typeof parts.at(-1) === "string" ? { tex: "" } : "");
      add(piece.replace(/\s+/g, " "));
    });
    const insert = inserts[i];
    if (insert === undefined) return;
    if (typeof insert === "string" || typeof parts.at(-1) === "object") add(inMath(insert));
    else parts.push({ tex: inMath(insert) }, "");
  });
  return parts.filter((part) => part !== "");
}

export const say =
  (texts: TemplateStringsArray, ...inserts: Insert[]): Line =>
  () => ({ kind: "text", parts: partsOf(texts.raw, inserts) });

export const warn =
  (text: string): Line =>
  () => ({ kind: "warning", parts: [text] });

/** A displayed formula that is stated, and not worked out. It may be broken at any " = ". */
export const state =
  (texts: TemplateStringsArray, ...inserts: Insert[]): Line =>
  () => ({
    kind: "math",
    sides: String.raw(texts, ...inserts.map(inMath))
      .replace(/\s+/g, " ")
      .split(" = "),
  });

/** A term stands for its numbers. */
export const table =
  (columns: Inline[], rows: (Inline | Term)[][]): Line =>
  () => ({
    kind: "table",
    columns,
    rows: rows.map((row) => row.map((own) => (typeof own === "object" && "kind" in own ? { tex: inMath(own) } : own))),
  });

/** The formula should give this number of the core's. */
export const gives = (result: Quantity, term: Term): Equation => ({ result, term });

/** A number on the way, which is plain arithmetic. */
export const named = (symbol: string, term: Term): Equation => {
  const value = plainValue(term);
  return gives(quantity(symbol, value, usualDigits(value, 6)), term);
};

/** A number on the way, which may come from a table. */
export const lookedUp = async (symbol: string, term: Term, options: JobOptions): Promise<Equation> =>
  gives(quantity(symbol, await valueOfTerm(term, options)), term);

const equationsIn = (lines: Line[]) => lines.filter((line) => typeof line === "object");

/**
 * The lines, if each formula in them does give its number. So a closed form is never shown where the core did something
 * else, or where a calculator would overflow.
 */
export async function ifTrue(lines: Line[] | undefined, options: JobOptions): Promise<Line[] | undefined> {
  for (const { result, term } of equationsIn(lines ?? [])) {
    const error = Math.abs((await valueOfTerm(term, options)) - result.value);
    if (!(error <= 1e-6 * Math.abs(result.value)) || !Number.isFinite(result.value)) return undefined;
  }
  return lines;
}

const MOST_DIGITS = 15;

/** Gives the inputs more digits, the one whose rounding matters most first, until they reproduce the result. */
async function addDigits({ result, term }: Equation, options: JobOptions): Promise<void> {
  const shown = shownValue(result.value, result.digits);
  const lastPlace = 10 ** (Math.floor(Math.log10(Math.abs(shown))) + 1 - result.digits);
  const exact = await valueOfTerm(term, options);
  for (;;) {
    const found = await valueOfTerm(term, options, () => true);
    if (Math.abs(found - shown) <= 0.9 * lastPlace || Math.abs(found - exact) <= 0.1 * lastPlace) return;
    const open = inputsOf(term).filter(({ digits }) => digits < MOST_DIGITS);
    const effects: number[] = [];
    for (const input of open) {
      const effect = Math.abs((await valueOfTerm(term, options, (own) => own === input)) - exact);
      effects.push(Number.isNaN(effect) ? Infinity : effect);
    }
    const worst = open[effects.indexOf(Math.max(...effects))];
    if (!worst) return;
    worst.digits++;
  }
}

function blockOf(line: Line): Block {
  if (typeof line === "function") return line();
  const { result, term } = line;
  const sides = [result.symbol, withBreaks(term, false), withBreaks(term), withNumbers(result)];
  const distinct = sides.filter((side, i) => side !== "" && side !== sides[i - 1]);
  return { kind: "math", sides: distinct, ...(sides[2] !== sides[3] && { worked: true }) };
}

/** The steps as text, with enough digits in each number for the numbers shown to reproduce the next. */
export async function written(drafts: Draft[], options: JobOptions): Promise<Step[]> {
  const equations = equationsIn(drafts.flatMap(({ lines }) => lines)).reverse();
  const digits = () => `${equations.flatMap(({ term }) => inputsOf(term).map((input) => input.digits))}`;
  // A digit added for one formula changes the rounding in any other that shares the number.
  for (let before = ""; before !== digits(); ) {
    before = digits();
    for (const equation of equations) await addDigits(equation, options);
  }
  return drafts.map(({ title, lines }) => ({ title, blocks: lines.map(blockOf) }));
}
