// A request as it stands in the form. Where the user has typed, the tree holds the text in place of the
// number, so nothing typed is ever lost or rewritten. Paths are those that an InputError names.

import type {
  AnyRequest,
  ByVariable,
  CompleteRequest,
  EventRequest,
  InputError,
  NumberKind,
  Population,
  ReadOptions,
  Sample,
  Side,
  Sides,
  TypedFamily,
  Variable,
} from "stress-strength";
import { bySide, hasVariables, withDefaults } from "stress-strength";
import { valuesText } from "stress-strength/report";
import { type EventForm, eventFormOf, namesInUse } from "./event.ts";
import type { StopRule } from "./stop-early.ts";

export interface Typed {
  typed: string;
  /** An `end` of a support is a number, or a parameter's name. `settings` are the values that a study varies. */
  as: NumberKind | "data" | "names" | "words" | "end" | "settings";
  list?: boolean;
  /** Set where the form waits for the field to be filled: what to ask for. */
  needed?: string;
  /** For data: the user's answers to the reader's questions, */
  options?: ReadOptions;
  /** and whether the text arrived whole. */
  pasted?: boolean;
  /** Where values were just pasted among the others. */
  inserted?: [from: number, to: number];
  /** Set if it was edited from a column whose empty cells it did not show. */
  unaligned?: boolean;
}

/** How a side was read from a file. */
export interface Origin {
  /** Its id among the kept files. */
  file: string;
  options: ReadOptions;
  /** Whether the sides have changed places since, so that what the file calls the stress is the strength. */
  swapped?: boolean;
}

/** Where a side's data came from. It goes when they do. */
export interface Source {
  name: string;
  /** The key, if it is an example. */
  example?: string;
  origin?: Origin;
  /** Every number that it gave. */
  values: number[];
  notes?: string[];
  unit?: string;
  /** The places in its column that held no value. */
  gaps?: number[];
}

/** What the user has of a variable. The last three are for the variables of an event. */
export type Given = "data" | "summary" | "known" | "moments" | "constant" | "tolerance" | "formula" | "like";

export type DraftVariable = Variable & { data: Sample[] };

/** The fields by which a variable is given. */
export const GIVING = ["data", "fixed", "moments", "constant", "tolerance", "formula", "like"] as const;

/** What was set for a side and does not apply now. It comes back when it does. */
export interface SetAside
  extends Pick<Population, "fixed" | "priors" | "truth" | "outliers" | "repeats" | "limits" | "unit"> {
  /** Of each row of a study's grid. */
  truths?: Population["truth"][];
  /** The side as it was when it was last given in each other way. */
  given?: Partial<Record<Given, Pick<DraftVariable, (typeof GIVING)[number]>>>;
  /** A family that had to give way to another. */
  family?: { was: Population["family"]; became: Population["family"] };
  /** The latest typed family, with the bounds of every parameter that it has had. */
  formula?: TypedFamily;
  /** What other schemes had beside the values, for each sample. */
  schemes?: Sample[];
}

/** Plain JSON. Any number, list of numbers, name or unit in it may be a Typed, whatever its type says. */
export interface Draft
  extends Omit<CompleteRequest, Side>,
    Sides<DraftVariable>,
    Pick<EventRequest, "correlations" | "precision" | "solve"> {
  /** Set if it states an event. It may hold more than the formulas now name. */
  variables?: Record<string, DraftVariable>;
  form: {
    /** Set by a question that has requests of its own: its name, the sides that it uses, and its other fields. */
    question?: string;
    sides?: Side[];
    own?: Record<string, unknown>;
    /** The key of an example that has no data to be known by. It goes at the first edit. */
    example?: string;
    event?: EventForm;
    sources?: ByVariable<Source>;
    /** The unit that each side's data gave last. A side's own field may have been changed since. */
    stated?: Partial<Sides<string>>;
    aside?: ByVariable<SetAside> & { common?: string[] };
    /** Whether an example's sides have changed places. */
    swapped?: boolean;
    /** Whether an element's author gave the data, which a reader's then replace as they do an example's. */
    authored?: boolean;
    stopAt?: number;
    stopRule?: StopRule;
    /** The columns of a joint test, until they are used. */
    joint?: string;
  };
}

export type Changes = Record<string, unknown>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isTyped = (value: unknown): value is Typed => isObject(value) && typeof value.typed === "string";

export function draftOf(request: AnyRequest, form: Draft["form"] = {}): Draft {
  if (!hasVariables(request)) return { ...withDefaults(request), form };
  const { works: _works, modes: _modes, ...rest } = withDefaults(request);
  const event = eventFormOf(request);
  const sides = bySide((side) => rest[side] ?? { formula: "", data: [] });
  const draft: Draft = { ...rest, ...sides, form: { ...form, event } };
  const unnamed = Object.keys(request.variables).filter((name) => !namesInUse(draft).includes(name));
  return { ...draft, form: { ...form, event: { ...event, unnamed } } };
}

export const typedValues = (typed: string) => ({ typed, as: "data" }) satisfies Typed as unknown as number[];

export const emptySample = (): Sample => ({ values: typedValues("") });

export const blankDraft = (): Draft => draftOf(bySide(() => ({ family: "auto", data: emptySample() })));

export const boxText = (sample: Sample, gaps?: number[]): string =>
  isTyped(sample.values) ? sample.values.typed : valuesText(sample, gaps);

export const fitsCopula = ({ dependence }: Draft): boolean =>
  dependence !== undefined && textFor(dependence.theta).trim() === "";

export function givenOf({ constant, moments, tolerance, formula, like, data: [first] }: DraftVariable): Given {
  if (formula !== undefined) return "formula";
  if (like !== undefined) return "like";
  if (tolerance) return "tolerance";
  if (constant !== undefined) return "constant";
  if (moments) return "moments";
  if (!first) return "known";
  return first.mean === undefined && first.sd === undefined ? "data" : "summary";
}

export const isEmpty = (own: DraftVariable): boolean =>
  givenOf(own) === "data" && own.data.every(({ values }) => isTyped(values) && values.typed.trim() === "");

/** The lists that a box holds beside its exact values. */
export const CENSORED = ["censored", "left", "intervals"] as const;

const keysOf = (path: string) => path.split(/[.[\]]+/).filter(Boolean);

export const valueAt = (tree: unknown, path: string): unknown =>
  keysOf(path).reduce(
    (node, key) => (node && Object.hasOwn(node, key) ? (node as Record<string, unknown>)[key] : undefined),
    tree,
  );

function replaced(node: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (value === undefined && !node) return node;
  const old = (node as Record<string, unknown> | undefined)?.[key];
  const next = replaced(old, rest, value);
  // Most changes that follow an edit change nothing, and with many variables their copies would slow the typing.
  if (isObject(node) && next === old && key in node === (next !== undefined)) return node;
  const copy = (Array.isArray(node) ? [...node] : node ? { ...node } : /^\d+$/.test(key) ? [] : {}) as Record<
    string,
    unknown
  >;
  copy[key] = next;
  if (copy[key] === undefined && !Array.isArray(copy)) delete copy[key];
  return copy;
}

/** A copy with the value at each path replaced; undefined removes it. */
export const edited = (draft: Draft, changes: Changes): Draft =>
  Object.entries(changes).reduce((tree, [path, value]) => replaced(tree, keysOf(path), value) as Draft, draft);

/** What a control shows for a value. */
export function textFor(value: unknown): string {
  if (isTyped(value)) return value.typed;
  return Array.isArray(value) ? value.join(", ") : `${value ?? ""}`;
}

/** Roughly the length of its JSON, without writing that. */
export function sizeOf(node: unknown): number {
  if (typeof node === "string") return node.length;
  if (Array.isArray(node) && typeof node[0] === "number") return 8 * node.length;
  return Object.values(node ?? {}).reduce((sum: number, own) => sum + sizeOf(own), 8);
}

/** What a control needs of the form that it is in. */
export interface Editor {
  draft: Draft;
  edit(changes: Changes): void;
  /** An edit by which the text in `field` went from `before` to `after`. Keystrokes in a row are one step to undo. */
  type(changes: Changes, field: string, before: string, after: string): void;
  /** The current problem, if it lies at or under this field. */
  faultAt(path: string): InputError | undefined;
}
