// The one step that guesses. It gives each column a role, and is sure or asks. Options set the same roles.
import { InputError, quote } from "../../errors.ts";
import { SIDES, type Side } from "../../request/types.ts";
import type { Selection } from "../filters/filter.ts";
import { called, listed, pick } from "../keys.ts";
import { holding } from "../tables/columns.ts";
import type { Column, Table } from "../tables/table.ts";
import { COMPANIONS, type Context, letterOf, listOf, type Role } from "../types.ts";
import {
  isGroupName,
  isLowerName,
  isUpperName,
  isValueName,
  namesStatistic,
  saysBreaking,
  saysCensored,
  saysPeak,
  sideIn,
} from "../words.ts";
import { batchColumnAmong } from "./batch-column.ts";
import { askOfEnds, inspectionStart } from "./ends.ts";
import { labelsRows } from "./row-labels.ts";
import { assignSides } from "./sides.ts";
import { dividingLabels, sideOf, sidesIn } from "./signs.ts";
import type { Candidate } from "./which-side.ts";

export const noNumbers = () => new InputError("data", "no numbers were found; give a column or a list of values");

export const notJoint = () =>
  new InputError("data", "a joint sample needs two columns or rows of one length: W, the failures, and Z, their sides");

export interface Proposal {
  roles: Role[];
  /** Set if the roles are only a proposal. */
  question?: InputError;
}

const GIVEN = ["groups", "values", "censored", "lower", "upper", "status", "counts", ...COMPANIONS] as const;

class Guess {
  readonly roles: (Role | undefined)[];
  readonly #numbered: Column[];
  readonly #labels: Column[];

  constructor(
    readonly table: Table,
    readonly selection: Selection,
    readonly context: Context,
  ) {
    this.roles = table.columns.map(() => undefined);
    this.#numbered = holding(table.columns, "values");
    this.#labels = this.#numbered.filter((own) => labelsRows(own, table));
  }

  #free(holds: Column["holds"]): Column[] {
    return holding(this.table.columns, holds).filter(({ at }) => !this.roles[at]);
  }

  #set(role: Role, ...columns: Column[]): void {
    for (const { at } of columns) this.roles[at] = role;
  }

  #namesSample(column: Column): boolean {
    const { name } = column;
    return (
      Boolean(sideOf(column, this.table) ?? sideIn(name)) || saysPeak(name) || saysBreaking(name) || isValueName(name)
    );
  }

  /**
   * The columns that may be a sample. Those that only describe the rows count if there is no other. A condition on a
   * column never hands its role to another: it rules the column out only by pinning it, or beside a named sample.
   */
  #candidates(): Column[] {
    const valued = this.#free("values");
    const { columns, pinned } = this.selection;
    const sided = (own: Column) => sideOf(own, this.table) !== undefined;
    const describes = (own: Column) =>
      columns.includes(own) &&
      !this.#namesSample(own) &&
      (pinned.includes(own) || valued.some((other) => sided(other) || isValueName(other.name)));
    const plain = valued.filter((own) => !this.#labels.includes(own) && !describes(own));
    return (
      [plain, valued, this.#free("durations"), this.#free("counts"), this.#free("index")].find(
        ({ length }) => length > 0,
      ) ?? []
    );
  }

  #takeGiven(): void {
    const { columns } = this.table;
    const numeric = columns.filter(
      ({ holds, distinct }) => holds !== "text" && holds !== "index" && [...distinct].some((cell) => /\d/.test(cell)),
    );
    for (const role of GIVEN) {
      const key = this.context.options[role];
      if (key !== undefined && (key !== "none" || called(columns, key).length > 0))
        this.#set(role, pick(columns, key, role, role === "groups" || role === "values" ? columns : numeric));
    }
  }

  #isChosen(column: Column): boolean {
    return SIDES.some((side) =>
      listOf(this.context.options[side]).some((key) => called(this.table.columns, key)[0] === column),
    );
  }

  #findBounds(): void {
    const { lower: from, upper: to } = this.context.options;
    if (from !== undefined || to !== undefined) return;
    const start = inspectionStart(this.table, (own) => this.#isChosen(own) || this.roles[own.at] === "values");
    const valued = this.#candidates();
    const [lower, upper] = [isLowerName, isUpperName].map((test) => valued.find(({ name }) => test(name)));
    if (start) this.#set("lower", start);
    // Beside a column of values they are the limits of a specification.
    else if (lower && upper && valued.length === 2 && !valued.some((own) => this.#isChosen(own))) {
      this.#set("lower", lower);
      this.#set("upper", upper);
    }
  }

  #findGroups(): Column | undefined {
    const { rows, columns: conditioned } = this.selection;
    const { columns } = this.table;
    const bySides = columns.find((own) => !this.roles[own.at] && own.holds !== "values" && sidesIn(own.distinct) === 2);
    const valued = this.#candidates();
    if (
      bySides ||
      this.context.options.by !== undefined ||
      this.table.kind === "list" ||
      sidesIn(valued.map(({ name }) => name)) === 2 ||
      columns.some((own) => this.#isChosen(own))
    )
      return bySides;
    // A source that is all one side's, and says so, is not split by other labels. A mixture brings a warning.
    const { side, alone } = this.context.options;
    const [only] = valued;
    const whole =
      alone &&
      only &&
      valued.length === 1 &&
      (sideOf(only, this.table) ?? sideIn(this.table.grid.sheet?.name ?? "")) === side;
    if (
      whole &&
      this.context.options[side as Side] === undefined &&
      columns.every((own) => sidesIn(own.distinct) === 0)
    )
      return undefined;
    const dividing = columns.filter((own) => {
      if (this.roles[own.at] || conditioned.includes(own)) return false;
      // The few rows that a condition leaves need not show that the labels recur.
      const kept = (label: string) => rows.some(({ cells }) => cells[own.at]?.toLowerCase() === label.toLowerCase());
      const ofAll = dividingLabels(own, this.table.body);
      const labels =
        rows === this.table.body ? ofAll : ofAll.length > 0 ? ofAll.filter(kept) : dividingLabels(own, rows);
      return labels.length > 1 || sidesIn(labels) === 1;
    });
    const named = dividing.find((own) => isGroupName(own.name) && valued.some((other) => other !== own));
    return named ?? (valued.length === 1 ? dividing[0] : undefined);
  }

  /** The column whose labels the options name, or count. */
  #namedGroups(): Column | undefined {
    const { columns } = this.table;
    const keys = SIDES.flatMap((side) => this.context.options[side] ?? []).map((key) => `${key}`.toLowerCase());
    if (keys.length === 0 || keys.some((key) => called(columns, key).length > 0)) return undefined;
    const texts = this.#free("text").filter(({ distinct }) => distinct.size < this.table.body.length);
    const counted = keys.some((key) => Number(key) > this.#numbered.length) && this.#numbered.length === 1;
    return (
      texts.find(({ distinct }) => keys.every((key) => [...distinct].some((label) => label.toLowerCase() === key))) ??
      (counted ? texts[0] : undefined)
    );
  }

  #findValues(): InputError | undefined {
    const valued = this.#candidates();
    const named = valued.filter(({ name }) => isValueName(name));
    const [values, ...rivals] = named.length > 0 ? named : valued;
    if (values && rivals.length === 0) return void this.#set("values", values);
    return new InputError("values", `which column holds the values? The columns are ${listed(this.table.columns)}`, {
      choices: valued
        .slice(0, 12)
        .map(({ name, at }) => ({ label: `The values are in ${name}`, options: { values: at + 1 } })),
    });
  }

  #findSides(): InputError | undefined {
    const { table, context } = this;
    const candidates = new Map(
      table.columns.map((own) => [
        own,
        { name: own.name, at: own.at, kind: table.kind, side: sideOf(own, table) } as Candidate,
      ]),
    );
    const of = (columns: Column[]) => columns.map((own) => candidates.get(own) as Candidate);
    const all = this.#candidates();
    // Beside the columns of a lot's specimens may stand their mean.
    const specimens = all.filter(({ name }) => !namesStatistic(name));
    const valued = context.options.together && specimens.length > 1 ? specimens : all;
    if (valued.length === 0 && SIDES.every((side) => context.options[side] === undefined)) return noNumbers();
    const numbered = this.#numbered.filter((own) => table.kind === "column" || this.roles[own.at] !== "censored");
    const { question, ...sides } = assignSides(of(valued), context, (key, option) =>
      pick(of(table.columns), key, option, of(numbered)),
    );
    for (const side of SIDES) for (const { at = 0 } of sides[side] ?? []) this.roles[at] = side;
    const [only] = valued;
    if (question && only && valued.length === 1) this.#set("values", only);
    return question;
  }

  /** A column that describes another goes unused with it: where it names its side, or each has one of its own. */
  #takeHelpers(role: Role, helpers: Column[]): void {
    if (GIVEN.some((own) => own === role && this.context.options[own] !== undefined)) return;
    const samples = this.table.columns.filter(
      (own) => own.holds === "values" && (role !== "censored" || !helpers.includes(own)),
    );
    const used = (column?: Column) => !column || (this.roles[column.at] ?? "ignored") !== "ignored";
    for (const helper of helpers) {
      const named = sideIn(helper.name);
      const before = samples.findLast(({ at }) => at < helper.at);
      const owner = (named && samples.find(({ name }) => sideIn(name) === named)) || before;
      const between = before !== samples.at(-1) && sideIn(before?.name ?? "");
      this.#set(used(owner) || !(named || between || helpers.length > 1) ? role : "ignored", helper);
    }
  }

  /**
   * Among several columns, a count that does not follow the chosen one may count anything, such as a logger's
   * readings.
   */
  #askOfCounts(): InputError | undefined {
    const counts = this.table.columns.find(({ at }) => this.roles[at] === "counts");
    const unused = this.#free("values").filter((own) => !this.#labels.includes(own) && !sideIn(own.name));
    const before = this.table.columns.findLast(({ at, holds }) => holds === "values" && at < (counts?.at ?? 0));
    if (
      !counts ||
      this.context.options.counts !== undefined ||
      unused.length === 0 ||
      (before && !unused.includes(before))
    )
      return undefined;
    return new InputError("counts", `does ${quote(counts.name)} say how often each value occurred?`, {
      choices: [
        { label: "Yes, repeat each value", options: { counts: `@${letterOf(counts.at)}` } },
        { label: "No, take each value once", options: { counts: "none" } },
      ],
    });
  }

  #findBatches(): void {
    const { table, selection, context } = this;
    if (table.kind === "list" || COMPANIONS.some((role) => context.options[role] !== undefined)) return;
    const free = table.columns.filter(({ at }) => !this.roles[at]);
    const column = batchColumnAmong(free, selection.rows);
    if (column) this.#set("batches", column);
  }

  #askOfTuples(): InputError | undefined {
    const {
      table,
      context: { options },
    } = this;
    if (
      !table.grid.tuples ||
      table.width !== 2 ||
      this.roles.some(Boolean) ||
      options.together ||
      SIDES.some((side) => options[side] !== undefined)
    )
      return undefined;
    const [first, second] = [0, 1].map((at) => `@${letterOf(at)}`);
    return new InputError("data", "what do the pairs stand for?", {
      choices: [
        { label: "Each is an interval that holds one value", options: { lower: first, upper: second } },
        { label: "Each is a strength and a stress", options: { strength: first, stress: second } },
        { label: "Each is a stress and a strength", options: { strength: second, stress: first } },
        { label: "Each is a value and its count", options: { values: first, counts: second } },
      ],
    });
  }

  propose(): InputError | undefined {
    this.#takeGiven();
    const ofTuples = this.#askOfTuples();
    if (ofTuples) return ofTuples;
    const lists = this.#free("values").filter((own) => saysCensored(own.name) && !this.#isChosen(own));
    const censored = lists.length < this.#free("values").length || this.roles.includes("values") ? lists : [];
    this.#set("censored", ...censored);
    this.#findBounds();
    const groups = this.roles.includes("groups") ? undefined : (this.#findGroups() ?? this.#namedGroups());
    if (groups) this.#set("groups", groups);

    const sourced =
      (["values", "upper"] as const).some((role) => this.roles.includes(role)) &&
      !this.table.columns.some((own) => this.#isChosen(own) && this.roles[own.at] !== "values");
    const question = sourced ? undefined : this.roles.includes("groups") ? this.#findValues() : this.#findSides();
    this.#takeHelpers("censored", censored);
    this.#takeHelpers("status", this.#free("flags"));
    this.#takeHelpers("counts", this.#free("counts"));
    this.#findBatches();
    return question ?? this.#askOfCounts();
  }
}

export function proposal(table: Table, selection: Selection, context: Context): Proposal {
  const { roles: given, joint } = context.options;
  if (given && given.length > table.width)
    throw new InputError("roles", `there are ${given.length} roles for ${table.width} columns`);
  if (given) {
    const roles = table.columns.map(({ at }) => given[at] ?? "ignored");
    return { roles, question: askOfEnds(table, roles, context) };
  }
  if (joint) {
    const pair = table.columns.filter(({ holds }) => holds === "values" || holds === "flags");
    if (pair.length !== 2) throw notJoint();
    return { roles: table.columns.map((own) => (own === pair[0] ? "values" : own === pair[1] ? "groups" : "ignored")) };
  }
  const guess = new Guess(table, selection, context);
  const question = guess.propose();
  const roles = guess.roles.map((role) => role ?? "ignored");
  return { roles, question: question ?? askOfEnds(table, roles, context) };
}

export function skippedColumns({ columns, kind }: Table, roles: Role[], conditioned: Column[]): string[] {
  const skipped = columns.filter(
    (own) => roles[own.at] === "ignored" && own.holds !== "nothing" && !conditioned.includes(own),
  );
  if (skipped.length > 4) return [`Skipped ${skipped.length} ${kind}s: ${listed(skipped)}.`];
  return skipped.map(
    ({ name, headed, holds }) =>
      `Skipped ${headed ? `the ${kind} ${quote(name)}` : name}${holds === "index" ? ", which numbers the rows" : ""}.`,
  );
}
