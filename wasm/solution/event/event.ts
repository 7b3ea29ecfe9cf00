// The user's formulas, typeset, and as arithmetic that a step can put numbers into.
import type { EventRequest, EventResult, FormulaSyntax, JobOptions } from "stress-strength";
import { hasLimits, loadUnits, previewFormula, variablesOf, withLimitsAsCondition } from "stress-strength";
import { f, type Quantity, quantity, type Term } from "../arithmetic/term.ts";
import { KEYS, plainValue } from "../arithmetic/value.ts";
import { isConstant, type Variable } from "../variable.ts";

/** A variable that scatters, or an independent copy of one. */
export interface Input extends Variable {
  /** What stands for it in a comparison, until `withValues` puts a number there. */
  place: Quantity;
  like?: string;
}

/** It holds if the first is the larger. Both are in one unit. */
export interface Comparison {
  larger: Term;
  smaller: Term;
  /** The numbers in it that convert a unit. */
  factors: number[];
  /** The parts of it that are named steps, each after those that it uses. */
  steps: Map<string, Term>;
}

export interface Formula {
  name: string;
  latex: string;
  syntax: FormulaSyntax;
}

export interface Event {
  /** By each name, its LaTeX. */
  letters: Map<string, string>;
  /** The named steps, and the sides that are formulas. */
  steps: Formula[];
  modes: (Formula & { comparison?: Comparison })[];
  works?: Formula;
  inputs: Input[];
  /** If the whole event is one comparison, and a calculator has its functions. */
  comparison?: Comparison;
}

export async function lettersOf(request: EventRequest, job: JobOptions): Promise<Map<string, string>> {
  if (hasLimits(request)) return new Map(Object.keys(request.variables).map((name) => [name, "X"]));
  const letters = new Map<string, string>();
  for (const name of [...variablesOf(request).map(({ key }) => key), ...Object.keys(request.modes ?? {})])
    letters.set(name, /^[a-z]$/i.test(name) ? name : `{${(await previewFormula(name, job)).latex ?? ""}}`);
  return letters;
}

/** A term, and the size of its unit in base units. A bare number has none, and takes that of the term that it meets. */
interface Measured {
  term: Term;
  size?: number;
  /** The power of each base unit. */
  dimension: Record<string, number>;
}

/** Written out in full, a formula of more parts than this helps nobody. */
const MOST_PARTS = 150;

class TooMuch extends Error {}

const CONSTANTS: Record<string, Term> = { pi: quantity("\\pi", Math.PI), e: f`exp(1)` };

/**
 * Converts units where the core does. A step shows the outcome only if it gives the core's own numbers, so what this
 * does not follow, such as a unit's zero, costs a closed form and no more.
 */
class Reader {
  readonly #factors = new Set<number>();
  readonly #steps = new Map<string, Measured>();
  #parts = 0;
  readonly #values: Map<string, Measured>;
  readonly #formulas: Formula[];

  constructor(values: Map<string, Measured>, formulas: Formula[]) {
    this.#values = values;
    this.#formulas = formulas;
  }

  #times(factor: number, term: Term): Term {
    if (Math.abs(factor - 1) < 1e-12) return term;
    const short = Number(factor.toPrecision(10));
    this.#factors.add(short);
    return f`${short} * ${term}`;
  }

  /** The second in the unit of the first. */
  #inUnitOf(first: Measured, { term, size }: Measured): Term {
    return first.size && size ? this.#times(size / first.size, term) : term;
  }

  /** Where the units have cancelled, as in mm/m, their ratio goes into the value. */
  #reduced(own: Measured): Measured {
    const cancelled = Object.values(own.dimension).every((power) => Math.abs(power) < 1e-9);
    return own.size && cancelled ? { term: this.#times(own.size, own.term), size: 1, dimension: {} } : own;
  }

  /** In the unit of a variable of the same dimension, since nobody chose N·m/mm³ for a stress. */
  #inKnownUnit(own: Measured): Measured {
    const isAlike = ({ size, dimension }: Measured) =>
      size &&
      Object.keys({ ...dimension, ...own.dimension }).every(
        (name) => Math.abs((dimension[name] ?? 0) - (own.dimension[name] ?? 0)) < 1e-9,
      );
    const alike = [...this.#values.values()].filter(isAlike);
    const unit = alike.find(({ size = 0 }) => Math.abs(size / (own.size ?? 0) - 1) < 1e-12) ?? alike[0];
    return unit && own.size ? { ...unit, term: this.#inUnitOf(unit, own) } : own;
  }

  #step({ name, syntax }: Formula): Measured {
    const own = this.#inKnownUnit(this.number(syntax));
    if (!this.#steps.has(name)) this.#steps.set(name, own);
    return this.#steps.get(name) as Measured;
  }

  #raised(base: Measured, power: number, term: Term): Measured {
    const dimension = Object.fromEntries(Object.entries(base.dimension).map(([name, own]) => [name, own * power]));
    return { term, size: base.size && base.size ** power, dimension };
  }

  #product(parts: FormulaSyntax[]): Measured {
    const factors = parts.map((part) => ({ ...this.number(part), power: part.inverted ? -1 : 1 }));
    const row = (power: number) => factors.flatMap((own) => (own.power === power ? own.term : []));
    const joined = (terms: Term[]) => terms.reduce((a, b) => f`${a} * ${b}`);
    const term = row(-1).length > 0 ? f`${joined(row(1))} / ${joined(row(-1))}` : joined(row(1));
    const whole: Measured = { term, dimension: {} };
    for (const { size, dimension, power } of factors) {
      if (size) whole.size = (whole.size ?? 1) * size ** power;
      for (const [name, own] of Object.entries(dimension))
        whole.dimension[name] = (whole.dimension[name] ?? 0) + own * power;
    }
    return this.#reduced(whole);
  }

  #call(name: string, parts: Measured[]): Measured {
    const first = parts[0] as Measured;
    if (!Object.hasOwn(KEYS, name) || (parts.length > 1 && !/^(min|max)$/.test(name))) throw new TooMuch();
    if (name === "sqrt") return this.#raised(first, 0.5, f`sqrt(${first.term})`);
    if (!/^(min|max|abs)$/.test(name))
      return { term: { kind: "call", name, of: [this.#reduced(first).term] }, dimension: {} };
    const unit = parts.find(({ size }) => size) ?? first;
    return { ...unit, term: { kind: "call", name, of: parts.map((own) => this.#inUnitOf(unit, own)) } };
  }

  number({ kind, text = "", parts }: FormulaSyntax): Measured {
    if (++this.#parts > MOST_PARTS) throw new TooMuch();
    if (kind === "number") return { term: f`${Number(text)}`, dimension: {} };
    if (kind === "name") {
      const step = this.#formulas.find(({ name }) => name === text);
      if (step) return this.#step(step);
      const known = this.#values.get(text);
      if (!known && !CONSTANTS[text]) throw new TooMuch();
      return known ?? { term: CONSTANTS[text] as Term, dimension: {} };
    }
    if (kind === "product") return this.#product(parts);
    const own = parts.map((part) => this.number(part));
    const [first, second] = own as [Measured, Measured];
    if (kind === "call") return this.#call(text === "log" ? "ln" : text, own);
    if (kind === "negative") return { ...first, term: f`-${first.term}` };
    if (kind === "power") {
      if (first.term === CONSTANTS.e) return this.#call("exp", [second]);
      const power = plainValue(second.term);
      const term = f`${first.term}^${second.term}`;
      return Number.isNaN(power) ? { term, dimension: {} } : this.#raised(first, power, term);
    }
    if (kind !== "sum") throw new TooMuch();
    const unit = own.find(({ size }) => size) ?? first;
    const terms = own.map((part) => this.#inUnitOf(unit, part));
    return {
      ...unit,
      term: terms.reduce((sum, term, i) => (parts[i]?.inverted ? f`${sum} - ${term}` : f`${sum} + ${term}`)),
    };
  }

  /** In the unit of the smaller, which is the likelier to be one that somebody chose. */
  comparison({ kind, text, parts }: FormulaSyntax): Comparison {
    const named = kind === "name" && this.#formulas.find(({ name }) => name === text);
    if (named) return this.comparison(named.syntax);
    if (kind !== "comparison" || parts.length !== 2) throw new TooMuch();
    const sides = parts.map((part) => this.number(part));
    const [larger, smaller] = (parts[1]?.relation?.startsWith(">") ? sides : sides.reverse()) as [Measured, Measured];
    const unit = this.#inKnownUnit(smaller);
    const terms = { larger: this.#inUnitOf(unit, larger), smaller: unit.term };
    const steps = new Map([...this.#steps].map(([name, { term }]) => [name, term]));
    return { ...terms, factors: [...this.#factors], steps };
  }
}

const nameOf = (text: string, relation?: string): FormulaSyntax => ({ kind: "name", text, relation, parts: [] });
const SIDES_COMPARED: FormulaSyntax = { kind: "comparison", parts: [nameOf("strength"), nameOf("stress", ">")] };

function inputsOf(request: EventRequest, result: EventResult, variables: Variable[], letters: Event["letters"]) {
  const used = new Set(variablesOf(result).map(({ key }) => key));
  return variablesOf(request).flatMap(({ key, field, variable: { like, repeats } }): Input[] => {
    const original = variables.find((own) => own.key === (like ?? key));
    if (!original || isConstant(original) || !used.has(key)) return [];
    const letter = letters.get(key) as string;
    const given = { ...original.given, repeats: repeats ?? original.given.repeats };
    return [{ ...original, key, field, letter, given, like, place: quantity(letter, Number.NaN) }];
  });
}

export async function eventOf(
  request: EventRequest,
  result: EventResult,
  variables: Variable[],
  letters: Event["letters"],
  job: JobOptions,
): Promise<Event> {
  const parsed = async ([name, text]: [string, string]): Promise<Formula> => {
    const { latex = "", syntax } = await previewFormula(text, job);
    return { name, latex, syntax: syntax as FormulaSyntax };
  };
  const texts = variablesOf(request).flatMap(({ key, variable: { formula } }) =>
    formula === undefined ? [] : [[key, formula] as [string, string]],
  );
  const steps = await Promise.all(texts.map(parsed));
  const modes = await Promise.all(Object.entries(request.modes ?? {}).map(parsed));
  const condition = withLimitsAsCondition(request).works;
  const works = condition === undefined ? undefined : await parsed(["", condition]);
  const inputs = inputsOf(request, result, variables, letters);
  const units = variables.some(({ given }) => given.unit?.trim()) ? await loadUnits() : undefined;
  const values = new Map<string, Measured>();
  const add = ({ key, given }: Variable, term: Term) => {
    const { factor: size, dimension = {} } = (given.unit?.trim() && units?.measure(given.unit.trim())) || {};
    values.set(key, { term, size, dimension });
  };
  for (const input of inputs) add(input, input.place);
  // A constant goes by its own name.
  for (const own of variables.filter(isConstant))
    add(own, Object.assign(own.parameters.value as Quantity, { symbol: own.letter }));
  const compared = (syntax?: FormulaSyntax) => {
    try {
      return syntax && new Reader(values, [...steps, ...modes]).comparison(syntax);
    } catch (error) {
      if (error instanceof TooMuch) return undefined;
      throw error;
    }
  };
  const whole =
    works?.syntax ?? (modes.length === 0 ? SIDES_COMPARED : modes.length === 1 ? modes[0]?.syntax : undefined);
  const eachMode = modes.map((mode) => ({ ...mode, comparison: compared(mode.syntax) }));
  return { letters, steps, modes: eachMode, works, inputs, comparison: compared(whole) };
}

/** The term with something else in the place of each input, or of any other part. */
export function withValues(term: Term, values: Map<Term, Term>): Term {
  if (values.has(term)) return values.get(term) as Term;
  const put = (own: Term) => withValues(own, values);
  if (term.kind === "operation") return { ...term, left: put(term.left), right: put(term.right) };
  if (term.kind === "negative") return { ...term, of: put(term.of) };
  return term.kind === "call" ? { ...term, of: term.of.map(put) } : term;
}
