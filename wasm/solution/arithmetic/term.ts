// Formulas as trees. One tree gives a step its symbols, its numbers and its value, so the three cannot disagree.

/** A number with a symbol. It is shown to the same significant digits wherever it stands. */
export interface Quantity {
  kind: "quantity";
  symbol: string;
  value: number;
  digits: number;
}

/** The values of a sample, for sums to run over. The failures come first, and then the survivors. */
export interface Column {
  kind: "column";
  symbol: string;
  values: number[];
  failures: number;
  /** How many units each survivor stands for. */
  weights: number[];
  digits: number;
}

export type Operator = "+" | "-" | "*" | "/" | "^";

export type Term =
  | Quantity
  | Column
  | { kind: "number"; value: number }
  | { kind: "negative"; of: Term }
  | { kind: "operation"; operator: Operator; left: Term; right: Term }
  | { kind: "call"; name: string; of: Term[] }
  | { kind: "sum"; over: Column; of: Term; failuresOnly: boolean };

/** The fewest significant digits that hold the whole number, short of the noise in its last bits. */
export const digitsIn = (value: number): number =>
  Number(value.toPrecision(14))
    .toExponential()
    .replace(/e.*|\D/g, "").length;

/** A short number, such as a user types, is shown whole, and so is any number's whole part. */
export function usualDigits(value: number, short = 8): number {
  const whole = Math.abs(value) < 1e7 ? Math.floor(Math.log10(Math.abs(value))) + 1 : 0;
  return Math.max(4, whole, digitsIn(value) <= short ? digitsIn(value) : 0);
}

export const quantity = (symbol: string, value: number, digits = usualDigits(value)): Quantity => ({
  kind: "quantity",
  symbol,
  value,
  digits,
});

/** A number that the user gave, with all its digits. */
export const typed = (symbol: string, value: number): Quantity => quantity(symbol, value, 15);

export const sumOver = (over: Column, of: Term = over, failuresOnly = false): Term => ({
  kind: "sum",
  over,
  of,
  failuresOnly: failuresOnly && over.weights.length > 0,
});

const BINDING: Record<string, number> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 4 };
const OF_A_SIGN = 3;

/** A formula as a calculator takes it, as in f`(${a} - ${b}) / sqrt(${c})`. What is put in stays in one piece. */
export function f(texts: TemplateStringsArray, ...terms: (Term | number)[]): Term {
  const tokens = texts.flatMap((text, i) => [...(text.match(/[\w.]+|\S/g) ?? []), ...terms.slice(i, i + 1)]);
  const operand = (): Term => {
    const token = tokens.shift() as Term | number | string;
    if (typeof token === "object") return token;
    if (typeof token === "number" || /^\d/.test(token)) return { kind: "number", value: Number(token) };
    if (token === "-") return { kind: "negative", of: expression(OF_A_SIGN) };
    if (token !== "(") tokens.shift();
    const of = [expression(0)];
    while (tokens.shift() === ",") of.push(expression(0));
    return token === "(" ? (of[0] as Term) : { kind: "call", name: token, of };
  };
  const expression = (least: number): Term => {
    let left = operand();
    while (typeof tokens[0] === "string" && (BINDING[tokens[0]] ?? 0) > least) {
      const operator = tokens.shift() as Operator;
      left = { kind: "operation", operator, left, right: expression(BINDING[operator] as number) };
    }
    return left;
  };
  return expression(0);
}

/** The u in 1 − u, if the term is that. */
export const takenFromOne = (term: Term): Term | undefined =>
  term.kind === "operation" && term.operator === "-" && term.left.kind === "number" && term.left.value === 1
    ? term.right
    : undefined;

export const complement = (term: Term): Term => takenFromOne(term) ?? f`1 - ${term}`;

/** Each number that a reader must copy into the formula. */
export function inputsOf(term: Term): (Quantity | Column)[] {
  if (term.kind === "quantity" || term.kind === "column") return [term];
  if (term.kind === "number") return [];
  const parts = term.kind === "operation" ? [term.left, term.right] : [term.of].flat();
  return [...new Set(parts.flatMap(inputsOf))];
}
