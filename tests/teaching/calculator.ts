// A student's calculator and tables. It reads the LaTeX that a solution shows, and shares no code with the package.
import type { Block } from "../../wasm/teaching.ts";

/** Simpson's rule. */
function integral(of: (x: number) => number, from: number, to: number, panels = 20_000): number {
  const step = (to - from) / panels;
  let sum = of(from) + of(to);
  for (let i = 1; i < panels; i++) sum += (i % 2 ? 4 : 2) * of(from + i * step);
  return (sum * step) / 3;
}

export const Phi = (z: number): number =>
  z > 0 ? 1 - Phi(-z) : integral((t) => Math.exp((-t * t) / 2), z - 10, z) / Math.sqrt(2 * Math.PI);

function PhiInverse(p: number): number {
  let z = 0;
  for (let i = 0; i < 30; i++) z -= (Phi(z) - p) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
  return z;
}

/** The share of a density's area that lies below, or above, a point of an axis on which it is smooth. */
function shares(logDensity: (u: number) => number, mode: number, at: number): [number, number] {
  const density = (u: number) => Math.exp(logDensity(u) - logDensity(mode));
  const [below, above] = [
    integral(density, Math.min(at, mode) - 60, at),
    integral(density, at, Math.max(at, mode) + 60),
  ];
  return [below / (below + above), above / (below + above)];
}

const gamma = (a: number, x: number) => shares((u) => a * u - Math.exp(u), Math.log(a), Math.log(x));
const beta = (x: number, a: number, b: number) =>
  shares((u) => a * u - (a + b) * Math.log1p(Math.exp(u)), Math.log(a / b), Math.log(x / (1 - x)))[0];

const FUNCTIONS: Record<string, (...of: number[]) => number> = {
  "\\exp": Math.exp,
  "\\ln": Math.log,
  "\\min": Math.min,
  "\\max": Math.max,
  "\\operatorname{abs}": Math.abs,
  "\\Phi": Phi,
  "\\Phi^{-1}": PhiInverse,
  P: (a, x) => gamma(a, x)[0],
  Q: (a, x) => gamma(a, x)[1],
};

/** For `x_i` and `y_i`: the values that failed, and then those that are censored. */
export type Data = Record<string, number[][]>;

export function dataIn(blocks: Block[]): Data {
  const data: Data = {};
  const each = (text: string) => {
    const [, value = text, count = 1] = /(.*) \(×(\d+)\)/.exec(text) ?? [];
    return Array<number>(Number(count)).fill(Number(value));
  };
  for (const block of blocks)
    if (block.kind === "values") data[block.symbol] = [...(data[block.symbol] ?? []), block.values.flatMap(each)];
  return data;
}

type Formula = (unit: number) => number;

export function calculate(tex: string, data: Data = {}): number {
  const pattern = /\\operatorname\{abs\}|\\Phi\^\{-1\}|\\sum_\{\\text\{failed\}\}|\\[a-zA-Z]+|[xy]_i|I_|[\d.]+|\S/g;
  const tokens = [...(tex.replace(/\\left|\\right|\\allowbreak/g, "").match(pattern) ?? [])];
  const take = (token: string) => tokens[0] === token && tokens.shift();
  const within = (open: string, close: string): Formula[] => {
    const parts = take(open) ? [sum()] : [];
    while (take(",")) parts.push(sum());
    if (!take(close)) throw new Error(`No ${close} in ${tex}`);
    return parts;
  };
  const joined = (a: Formula, b: Formula, join: (a: number, b: number) => number) => (x: number) => join(a(x), b(x));
  const call = (name: (...of: number[]) => number, of: Formula[]) => (x: number) => name(...of.map((own) => own(x)));
  const atom = (): Formula => {
    if (tokens[0] === "(") return within("(", ")")[0];
    const token = tokens.shift() ?? "";
    if (/^\d/.test(token)) return () => Number(token);
    if (token.endsWith("_i")) return (x) => x;
    if (token === "\\frac") return joined(within("{", "}")[0], within("{", "}")[0], (a, b) => a / b);
    if (token === "\\sqrt") return call(Math.sqrt, within("{", "}"));
    if (token === "I_") return call(beta, [...within("{", "}"), ...within("(", ")")]);
    if (token in FUNCTIONS) return call(FUNCTIONS[token], tokens[0] === "(" ? within("(", ")") : [atom()]);
    if (!token.startsWith("\\sum")) throw new Error(`No calculator has ${token}, in ${tex}`);
    const lists = data[tokens.find((own) => own.endsWith("_i")) ?? ""];
    const each = product();
    return () => (token === "\\sum" ? lists.flat() : lists[0]).reduce((total, x) => total + each(x), 0);
  };
  const power = (): Formula => {
    if (take("-")) return call((a) => -a, [power()]);
    const base = atom();
    return take("^") ? joined(base, within("{", "}")[0], (a, b) => a ** b) : base;
  };
  const product = (): Formula => {
    for (let left = power(); ; ) {
      if (take("\\times")) left = joined(left, power(), (a, b) => a * b);
      else if (take("/")) left = joined(left, power(), (a, b) => a / b);
      else return left;
    }
  };
  const sum = (): Formula => {
    for (let left = product(); ; ) {
      if (take("+")) left = joined(left, product(), (a, b) => a + b);
      else if (take("-")) left = joined(left, product(), (a, b) => a - b);
      else return left;
    }
  };
  const value = sum()(Number.NaN);
  if (tokens.length > 0) throw new Error(`${tokens.join(" ")} is left over in ${tex}`);
  return value;
}

/** One unit in the last place of a number as it is shown. */
export function lastPlace(tex: string): number {
  const [, decimals = "", exponent = 0] = /^-?\d+(?:\.(\d+))?(?: \\times 10\^\{(-?\d+)\})?$/.exec(tex) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}
