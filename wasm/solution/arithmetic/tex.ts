// A formula in LaTeX, with its symbols or with its numbers.
import { digitsIn, type Term, usualDigits } from "./term.ts";

/** Zeros at the end are kept where they are significant, and dropped where the number is exact. */
export function numberText(value: number, digits = usualDigits(value)): string {
  const kept = Math.min(digits, digitsIn(value));
  const size = Math.abs(Number(value.toPrecision(kept)));
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) return value.toExponential(kept - 1).replace("e+", "e");
  return size >= 10 ** kept ? `${Number(value.toPrecision(kept))}` : value.toPrecision(kept);
}

export const numberTex = (value: number, digits?: number): string =>
  numberText(value, digits).replace(/e(-?\d+)/, " \\times 10^{$1}");

/** How tightly a piece holds together. A neighbour that binds more tightly puts it in brackets. */
const [SUM, SIGNED, PRODUCT, FRACTION, POWER, ATOM] = [1, 2, 3, 4, 5, 6];
type Piece = [tex: string, hold: number];

const bracketed = (tex: string) => (/\\frac|\\sum|\\sqrt/.test(tex) ? `\\left(${tex}\\right)` : `(${tex})`);
const held = ([tex, hold]: Piece, least: number) => (hold < least ? bracketed(tex) : tex);
/** No sign may follow an operator. */
const after = (piece: Piece, least: number) => (piece[0].startsWith("-") ? bracketed(piece[0]) : held(piece, least));

const numberPiece = (tex: string): Piece => [
  tex,
  tex.startsWith("-") ? SIGNED : tex.includes("times") ? PRODUCT : ATOM,
];

const NAMES: Record<string, string> = {
  ...Object.fromEntries(["exp", "ln", "sin", "cos", "tan", "min", "max"].map((name) => [name, `\\${name}`])),
  log10: "\\log_{10}",
  abs: "\\operatorname{abs}",
  Phi: "\\Phi",
  PhiInverse: "\\Phi^{-1}",
};

function callPiece(name: string, [first, ...rest]: string[]): Piece {
  if (name === "sqrt") return [`\\sqrt{${first}}`, POWER];
  if (name === "I") return [`I_{${first}}(${rest.join(", ")})`, POWER];
  return [`${NAMES[name] ?? name}${bracketed([first, ...rest].join(", "))}`, POWER];
}

/** In an exponent or within a fraction, a division is `flat`: it takes a slash, so that its type stays large. */
function pieceOf(term: Term, numbers: boolean, flat: boolean): Piece {
  const part = (own: Term) => pieceOf(own, numbers, flat);
  const within = (own: Term) => pieceOf(own, numbers, true)[0];
  switch (term.kind) {
    case "number":
      return numberPiece(numberTex(term.value, 15));
    case "quantity":
      return numbers ? numberPiece(numberTex(term.value, term.digits)) : [term.symbol, ATOM];
    case "column":
      return [term.symbol, ATOM];
    case "sum":
      return [`\\sum${term.failuresOnly ? "_{\\text{failed}}" : ""} ${after(part(term.of), PRODUCT)}`, SIGNED];
    case "negative":
      return [`-${after(part(term.of), SIGNED)}`, SIGNED];
    case "call": {
      const [only] = term.of;
      if (term.name === "ln" && only?.kind === "column") return [`\\ln ${only.symbol}`, PRODUCT];
      const of = term.of.map((own) => pieceOf(own, numbers, flat || term.name === "I")[0]);
      return callPiece(term.name, of);
    }
    case "operation": {
      const [left, right] = [part(term.left), part(term.right)];
      if (term.operator === "^") return [`${held(left, ATOM)}^{${within(term.right)}}`, POWER];
      if (term.operator === "/")
        return flat
          ? [`${held(left, SIGNED)}/${held(right, POWER)}`, PRODUCT]
          : [`\\frac{${within(term.left)}}{${within(term.right)}}`, FRACTION];
      if (term.operator !== "*") return [`${left[0]} ${term.operator} ${after(right, SIGNED)}`, SUM];
      const times = numbers || /^(\d|\\frac)/.test(after(right, PRODUCT)) ? " \\times " : "\\,";
      return [`${held(left, SIGNED)}${times}${after(right, PRODUCT)}`, left[1] === SIGNED ? SIGNED : PRODUCT];
    }
  }
}

export const withSymbols = (term: Term): string => pieceOf(term, false, false)[0];
export const withNumbers = (term: Term): string => pieceOf(term, true, false)[0];

const LONG = 70;

/** Either, where a long sum may be broken before each plus or minus. */
export function withBreaks(term: Term, numbers = true, long = withNumbers(term).length > LONG): string {
  if (!long || term.kind !== "operation" || !"+-".includes(term.operator)) return pieceOf(term, numbers, false)[0];
  const last = after(pieceOf(term.right, numbers, false), SIGNED);
  const gap = term.left.kind === "number" ? " " : " \\allowbreak ";
  return `${withBreaks(term.left, numbers, true)}${gap}${term.operator} ${last}`;
}
