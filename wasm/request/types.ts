import type { FamilyName } from "../generated/catalog.ts";

export type { CopulaName, FamilyName, MethodName, Scheme } from "../generated/catalog.ts";
export type { Sample } from "./sample.ts";
export type {
  AnyRequest,
  BasisOptions,
  Dependence,
  EventRequest,
  Family,
  FamilyChoice,
  FamilyToFit,
  Grid,
  Parameters,
  Population,
  Prior,
  Request,
  System,
  TypedFamily,
  Variable,
  Variation,
} from "./schema.ts";

/** A named family, or the kind of one that the request spells out. */
export type FamilyKind = FamilyName | "typed" | "mixture" | "constant";

export const SIDES = ["strength", "stress"] as const;
export type Side = (typeof SIDES)[number];
export type Sides<T> = Record<Side, T>;

export const bySide = <T>(make: (side: Side) => T): Sides<T> => ({
  strength: make("strength"),
  stress: make("stress"),
});
export const otherSide = (side: Side): Side => (side === "strength" ? "stress" : "strength");
