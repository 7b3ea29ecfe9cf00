// From the roles to the parts of each side's sample: which rows and columns give its values, and which describe them.
import { InputError, quote } from "../../errors.ts";
import { bySide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { cellAt, type Row } from "../grid/grid.ts";
import { listed } from "../keys.ts";
import { problemAt } from "../numbers.ts";
import { holding } from "../tables/columns.ts";
import { type Column, lineOf, type Table } from "../tables/table.ts";
import { COMPANIONS, type Context, letterOf, type Role } from "../types.ts";
import { isUnit, mayBeUnit, unitIn } from "../unit-names.ts";
import { isBatchLabel, isMissing, saysBelow, sideIn } from "../words.ts";
import { notJoint } from "./guess.ts";
import { assignSides, loneSide } from "./sides.ts";
import { dividingLabels, sideOf } from "./signs.ts";

type Helper = "status" | "counts";

export interface Part {
  /** What it is called in a note, as `the column "Fmax"`. */
  source: string;
  rows: Row[];
  unit?: string;
  /** Its values; or, with `lower`, their upper ends. */
  column: Column;
  lower?: Column;
  allCensored?: boolean;
  status?: Column;
  /** Flags of left censoring, beside another status. */
  leftStatus?: Column;
  counts?: Column;
  batches?: Column;
  /** The batch of all its values, where its own name is that of a batch. */
  batch?: string;
  ranks?: Column;
  removals?: Column;
  /** The helpers that may describe the other side instead. */
  shared?: Helper[];
}

export const whoseIs = (heading: string): InputError =>
  new InputError("data", `${heading} could describe the strength, the stress or both`, {
    choices: [...SIDES, "both" as const].map((flagged) => ({ label: `It describes ${flagged}`, options: { flagged } })),
  });

type Draft = Omit<Part, "rows"> & { side?: Side };

/**
 * A helper names its side, or follows its values. If it is the only one and stands outside them all, it serves them
 * all.
 */
function helperOf(part: Draft, parts: Draft[], helpers: Column[]): Column | undefined {
  const places = parts.map(({ column }) => column.at);
  const unnamed = helpers.filter(({ name }) => !sideIn(name));
  const [only] = unnamed;
  const named = helpers.find(({ name }) => part.side && sideIn(name) === part.side);
  const outside = only && unnamed.length === 1 && (only.at > Math.max(...places) || only.at < Math.min(...places));
  if (named || (outside && !parts.some(({ allCensored }) => allCensored))) return named ?? only;
  const next = Math.min(...places.filter((at) => at > part.column.at));
  const following = unnamed.filter(({ at }) => (at > part.column.at || parts.length === 1) && at < next);
  return following.find(({ at }) => at > part.column.at) ?? following[0];
}

function draftsOf(table: Table, roles: Role[]): Draft[] {
  const having = (...wanted: Role[]) => table.columns.filter(({ at }) => wanted.includes(roles[at] as Role));
  const source = ({ name, headed }: Column) => (headed ? `the ${table.kind} ${quote(name)}` : name);
  const parts: Draft[] = having("strength", "stress", "values").map((column) => ({
    source: source(column),
    column,
    side: SIDES.find((side) => side === roles[column.at]),
  }));
  const uppers = having("upper");
  // Without a column of upper ends, a lower end goes with the sample that is nearest after it.
  const lowers = having("lower").filter((lower) => {
    const free = uppers.length > 0 ? [] : parts.filter((own) => !own.lower);
    const part = free.find(({ column }) => column.at > lower.at) ?? free[0];
    if (part) Object.assign(part, { lower, source: `the columns ${quote(lower.name)} and ${quote(part.column.name)}` });
    return !part;
  });
  if (lowers.length !== uppers.length)
    throw new InputError(
      lowers.length > uppers.length ? "upper" : "lower",
      "an interval needs a column for each of its ends",
    );
  for (const [i, column] of uppers.entries()) {
    const lower = lowers[i] as Column;
    parts.push({
      source: `the columns ${quote(lower.name)} and ${quote(column.name)}`,
      column,
      lower,
      side: sideIn(`${lower.name} ${column.name}`),
    });
  }
  for (const column of having("censored")) {
    const owner = parts.findLast((own) => !own.allCensored && own.column.at < column.at) ?? parts[0];
    const named = parts.find(({ side }) => side && side === sideIn(column.name));
    parts.push({ source: source(column), column, allCensored: true, side: (named ?? owner)?.side });
  }
  if (parts.length === 0) throw new InputError("data", "no column is chosen for the values");
  const plain = having("status").filter(({ name }) => !saysBelow(name));
  const [statuses, lefts] =
    plain.length > 0 && parts.length === 1
      ? [plain, having("status").filter((own) => !plain.includes(own))]
      : [having("status"), []];
  const described = parts.map((part) => ({
    ...part,
    status: part.allCensored ? undefined : helperOf(part, parts, statuses),
    leftStatus: lefts[0],
    counts: helperOf(part, parts, having("counts")),
    ...Object.fromEntries(COMPANIONS.map((role) => [role, helperOf(part, parts, having(role))])),
  }));
  for (const role of ["status", "counts"] as const) {
    if (having(role).every((column) => described.some((part) => part[role] === column || part.leftStatus === column)))
      continue;
    throw new InputError(role, `which column gives the ${role} of these values? It could be ${listed(having(role))}`, {
      choices: having(role).map(({ name, at }) => ({
        label: `It is ${name}`,
        options: { [role]: `@${letterOf(at)}` },
      })),
    });
  }
  return described;
}

/** A status or a count that stands outside both sides' columns may describe either. `flagged` says which. */
function withoutOthersHelpers(table: Table, parts: Draft[], { options: { flagged } }: Context): Draft[] {
  const valued = holding(table.columns, "values");
  const sides = new Set([
    ...parts.map(({ side }) => side),
    ...valued.filter((own) => parts.every(({ column }) => column !== own)).map((own) => sideOf(own, table)),
  ]);
  if (!SIDES.every((side) => sides.has(side))) return parts;
  const isShared = (helper: Column | undefined, role: Helper) =>
    helper &&
    !sideIn(helper.name) &&
    parts.every((other) => other[role] === helper) &&
    (valued.every(({ at }) => at < helper.at) || valued.every(({ at }) => at > helper.at));
  return parts.map((part) => {
    const shared = (["status", "counts"] as const).filter((role) => isShared(part[role], role));
    if (!flagged) return { ...part, shared };
    return [part.side, "both"].includes(flagged)
      ? part
      : { ...part, ...Object.fromEntries(shared.map((role) => [role, undefined])) };
  });
}

interface Group {
  name: string;
  kind: "group";
  side?: Side;
  rows: Row[];
}

/** A row without a label belongs to the group above it. */
function groupsOf(rows: Row[], labels: Column, values: Column, { notes }: Context): Group[] {
  const found = new Map<string, Group>();
  let current: Group | undefined;
  let inherited: Row | undefined;
  for (const row of rows) {
    const [label, text] = [cellAt(row, labels.at), cellAt(row, values.at)];
    if (isMissing(label) && isMissing(text)) continue;
    if (label && label !== current?.name) {
      current = found.get(label.toLowerCase()) ?? { name: label, kind: "group", side: sideIn(label), rows: [] };
      found.set(label.toLowerCase(), current);
    }
    if (!label && text) inherited ??= row;
    if (!current) throw problemAt({ text, line: row.line }, `belongs to no group; fill in ${quote(labels.name)}`);
    current.rows.push(row);
  }
  if (inherited) notes.push(`A row without a group, as on line ${inherited.line}, was put in the group above it.`);
  return [...found.values()];
}

function jointSides(rows: Row[], labels: Column, values: Column): Sides<Group[]> {
  const stray = rows.find(({ cells }) => !/^[01]$/.test(cells[labels.at] ?? "") || !cells[values.at]);
  if (stray && !(stray.cells[labels.at] && stray.cells[values.at])) throw notJoint();
  if (stray)
    throw problemAt(
      { text: stray.cells[labels.at] ?? "", line: lineOf(stray, labels.at) },
      "is not a side; Z is 1 for a strength and 0 for a stress",
    );
  return bySide((side) => [
    { name: "", kind: "group", rows: rows.filter(({ cells }) => (cells[labels.at] === "1") === (side === "strength")) },
  ]);
}

function groupedSides(rows: Row[], labels: Column, values: Column, context: Context): Partial<Sides<Group[]>> {
  if (context.options.joint) return jointSides(rows, labels, values);
  const groups = groupsOf(rows, labels, values, context);
  const { question, ...sides } = assignSides(groups, context);
  if (question) throw question;
  const skipped = groups.filter((group) => SIDES.every((side) => !sides[side]?.includes(group)));
  for (const { name } of skipped.slice(0, 20)) context.notes.push(`Skipped the group ${quote(name)}.`);
  return sides;
}

/** The unit that a column of units gives these rows. */
function unitOfRows({ columns }: Table, rows: Row[]): string | undefined {
  const column = columns.find(({ name, headed, distinct }) =>
    headed
      ? /^(units?|uom|einheit)$/i.test(name) && [...distinct].every(mayBeUnit)
      : distinct.size > 0 && [...distinct].every(isUnit),
  );
  if (!column) return undefined;
  const cells = new Set(rows.map(({ cells }) => cells[column.at] ?? "").filter((cell) => !isMissing(cell)));
  const units = [...new Map([...cells].map((unit) => [unit.toLowerCase(), unit])).values()];
  if (units.length > 1)
    throw new InputError(
      "data",
      `${column.name} gives more than one unit (${units.join(", ")}); convert the values to one`,
    );
  return units[0];
}

/** By its heading, a column of units, its group's label, or a title over a lone column. */
function withUnits(table: Table, parts: Part[]): Part[] {
  const lone = holding(table.columns, "values").length === 1;
  const all = parts.map((part) => {
    const [ofRows, ofHeading] = [unitOfRows(table, part.rows), unitIn(part.column.name)];
    const ofTitle = lone && sideIn(table.title) ? unitIn(table.title) : undefined;
    return { ...part, unit: ofHeading ?? ofRows ?? part.unit ?? ofTitle };
  });
  const [first, ...rest] = all.filter(({ unit }) => unit);
  const other = rest.find(({ unit }) => unit?.toLowerCase() !== first?.unit?.toLowerCase());
  if (!other) return all.map((part) => ({ ...part, unit: first?.unit }));
  throw new InputError(
    "data",
    `${first?.source} is in ${first?.unit} and ${other.source} in ${other.unit}; convert the values to one unit`,
  );
}

/** Columns or lists such as "Lot 1" and "Lot 2", taken as one sample, are its batches. */
function withBatchLabels(parts: Part[], { options }: Context): Part[] {
  const named = parts.length > 1 && parts.every(({ column, batches }) => !batches && isBatchLabel(column.name));
  return named && options.batches === undefined ? parts.map((part) => ({ ...part, batch: part.column.name })) : parts;
}

function warnOfMixtures({ columns }: Table, roles: Role[], parts: Sides<Part[]>, { notes }: Context): void {
  for (const side of SIDES) {
    for (const column of columns.filter(({ at }) => roles[at] === "ignored")) {
      const labels = dividingLabels(column, parts[side][0]?.rows ?? []).map((name) => ({ name }));
      if (labels.length > 1)
        notes.push(
          `Warning: the ${side} values mix rows with ${listed(labels)} in ${quote(column.name)}. ` +
            "If those are different populations, filter the rows.",
        );
    }
  }
}

export function partsOf(table: Table, rows: Row[], roles: Role[], context: Context): Sides<Part[]> {
  const drafts = withoutOthersHelpers(table, draftsOf(table, roles), context);
  const doubted = drafts.find(({ shared }) => shared?.includes("counts"))?.counts;
  if (doubted) throw whoseIs(`the column ${quote(doubted.name)}`);
  const open = drafts.filter(({ side }) => !side);
  const labels = table.columns.find(({ at }) => roles[at] === "groups");
  const parts = bySide((side): Part[] => drafts.filter((own) => own.side === side).map((own) => ({ ...own, rows })));
  const [first] = open;
  if (first && labels) {
    const sides = groupedSides(rows, labels, first.column, context);
    for (const side of SIDES) {
      const groups = sides[side] ?? [];
      const [only] = groups.length === 1 ? groups : [];
      const own = only?.rows ?? groups.flatMap((group) => group.rows).sort((a, b) => a.line - b.line);
      if (groups.length > 0)
        parts[side].push(
          ...open.map((part) => ({
            ...part,
            rows: own,
            source: only?.name ? `the group ${quote(only.name)}` : "",
            unit: only?.side && unitIn(only.name),
          })),
        );
    }
  } else if (first) {
    const side = loneSide(first.column.name, sideOf(first.column, table), context);
    if (side instanceof InputError) throw side;
    parts[side].push(...open.map((own) => ({ ...own, rows })));
  }
  const { side: wanted, alone } = context.options;
  const kept = bySide((side) =>
    alone && wanted && wanted !== side ? [] : withBatchLabels(withUnits(table, parts[side]), context),
  );
  warnOfMixtures(table, roles, kept, context);
  return kept;
}
