// A file is read once for both sides, or once for each, with a sheet, a table, roles and filters of its own.

import type { Preview, ReadOptions, Side } from "stress-strength";
import { otherSide, SIDES } from "stress-strength";
import type { Look } from "../state/look.ts";

/** A file under one set of options. */
export interface Pane {
  options: ReadOptions;
  preview: Preview;
  /** The letters of the columns whose filters were refused. */
  refused?: string[];
}

export const sidesOf = ({ side, alone }: ReadOptions): readonly Side[] => (side && alone ? [side] : SIDES);

/** Whether the user has taken away every role that gives this pane a value. */
export const isVacant = ({ roles, ...options }: ReadOptions): boolean =>
  roles?.every((role) => ![...sidesOf(options), "values", "censored", "lower", "upper"].includes(role)) ?? false;

export const isSettled = ({ options, preview: { reading } }: Pane): boolean =>
  isVacant(options) || (reading !== undefined && !reading.questions);

export const withOptions = (look: Look, options: ReadOptions): Look => ({
  ...look,
  panes: look.panes.map((own, i) => (i === look.shown ? options : own)),
});

/** The sheet and the table on view, by name. */
const placeOf = ({ options, preview: { sheet, tables, table } }: Pane): ReadOptions => ({
  sheet,
  table: options.table === "all" ? "all" : tables.length > 1 && table > 0 ? table : undefined,
});

export const samePlace = (first: Pane, second: Pane): boolean =>
  JSON.stringify(placeOf(first)) === JSON.stringify(placeOf(second));

/** Each side starts from the reading so far, or from the sheet or table that the reader found for it. */
export function apart(look: Look, pane: Pane): Look {
  const { sources } = pane.preview;
  const start = sources ? { ...pane.options, roles: undefined, where: undefined } : pane.options;
  const own = (side: Side): ReadOptions => ({
    ...start,
    ...(sources && { ...sources[side], [otherSide(side)]: undefined }),
    side,
    alone: true,
  });
  return { ...look, panes: SIDES.map(own), shown: 0 };
}

export const together = (look: Look, pane: Pane): Look => ({
  ...look,
  panes: [{ ...pane.options, ...placeOf(pane), side: undefined, alone: undefined }],
  shown: 0,
});
