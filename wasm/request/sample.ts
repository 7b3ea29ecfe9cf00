// A sample's fields, as the core's table declares them.
import { allFinite } from "../copy.ts";
import { SAMPLE_FIELDS, SCHEMES } from "../generated/catalog.ts";
import { LIMITS } from "../limits.ts";
import {
  fields,
  finite,
  flag,
  must,
  numbers,
  oneOf,
  pairOf,
  quickList,
  satisfying,
  type TypeOf,
  whole,
} from "./shapes.ts";

export const count = whole(0, 1e9);
export const pair = pairOf(finite, "numbers");
export const range = fields({}, { lower: finite, upper: finite });

const size = whole(1, LIMITS.valuesPerSide);
const isBatch = (own: unknown) => typeof own === "string" || Number.isFinite(own);

const SHAPES = {
  scheme: oneOf(SCHEMES),
  stop: oneOf(["first", "last"]),
  flag,
  finite,
  count,
  size,
  several: whole(2, LIMITS.valuesPerSide),
  places: pairOf(size, "places"),
  range,
  numbers,
  intervals: quickList(
    pair,
    (all) => !all.includes(undefined) && all.every((own) => Array.isArray(own) && own.length === 2 && allFinite(own)),
  ),
  batches: quickList(
    satisfying<string | number>(isBatch, must("a name or a number")),
    (all) => !all.includes(undefined) && all.every(isBatch),
  ),
};

type Table = typeof SAMPLE_FIELDS;

export const sample = fields(
  {},
  Object.fromEntries(Object.entries(SAMPLE_FIELDS).map(([name, { shape }]) => [name, SHAPES[shape]])) as {
    [Name in keyof Table]: (typeof SHAPES)[Table[Name]["shape"]];
  },
);
/** In a study a sample has sizes in place of values. */
export type Sample = TypeOf<typeof sample>;

/** The fields that only an estimate has, or only a study. */
export const fieldsOnlyOf = (purpose: "estimate" | "study") =>
  (Object.keys(SAMPLE_FIELDS) as (keyof Sample)[]).filter((name) => SAMPLE_FIELDS[name].purpose === purpose);
