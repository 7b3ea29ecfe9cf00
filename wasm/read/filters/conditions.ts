// From what the user wrote to conditions on columns. What is not understood is refused.
import { InputError, quote } from "../../errors.ts";
import { tidy } from "../grid/decode.ts";
import { called, isAbsence, pick } from "../keys.ts";
import { endsIn } from "../numbers.ts";
import { holding } from "../tables/columns.ts";
import type { Column, Table } from "../tables/table.ts";

export type Sign = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Condition {
  column: Column;
  sign: Sign;
  value: string;
}

/** A row must meet all the conditions of one of its alternatives. */
export type Filter = Condition[][];

const MOST_CHARACTERS = 500;
const MOST_ALTERNATIVES = 200;

const SIGN = /<>|[!<>=~]=|=[<>]|[<>=≠≤≥⩽⩾]/g;

function signOf(text: string): Sign {
  if (/<>|[!~≠]/.test(text)) return "!=";
  const order = /[<≤⩽]/.test(text) ? "<" : /[>≥⩾]/.test(text) ? ">" : "";
  return order && order === text ? order : `${order}=`;
}

const MIRRORED: Record<Sign, Sign> = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const OR = /\s+(?:or|oder|ou)\s+|\s*\|\|?\s*/gi;
const AND = /\s+(?:and|und|et)\s+|\s*(?:&&?|[,;])\s*|\s+/gi;

const unquoted = (text: string) => text.trim().replace(/^(["'`])(.*)\1$/, "$2");
const signsIn = (text: string) => [...text.matchAll(SIGN)];

class Parser {
  constructor(
    readonly whole: string,
    readonly table: Table,
  ) {}

  #refusal(): InputError {
    const examples = "test=WT, depth>5 or depth>5 and depth<9";
    return new InputError("where", `${quote(this.whole)} is no condition; write it like ${examples}`);
  }

  #names(text: string): boolean {
    return called(this.table.columns, unquoted(text)).length > 0;
  }

  #column(key: string): Column {
    return pick(this.table.columns, unquoted(key), "where", holding(this.table.columns, "values"));
  }

  /** A name may hold a sign too, so a condition is cut at the first one that has a column's name before it. */
  #cut(text: string): RegExpExecArray | undefined {
    return signsIn(text).find(({ index }) => this.#names(text.slice(0, index)));
  }

  #holds({ at }: Column, value: string): boolean {
    const word = value.toLowerCase();
    return this.table.body.some(({ cells }) => cells[at]?.length === word.length && cells[at].toLowerCase() === word);
  }

  /** Whether it asks for a cell that the table has, whatever signs and words that cell holds. */
  #isLiteral(text: string): boolean {
    const cut = this.#cut(text);
    if (!cut || /^[<>]/.test(signOf(cut[0]))) return false;
    return this.#holds(this.#column(text.slice(0, cut.index)), unquoted(text.slice(cut.index + cut[0].length)));
  }

  /** At each joint that follows one condition and comes before another. */
  #split(text: string, joints: RegExp): string[] {
    const opens = (rest: string) => signsIn(rest)[0]?.index === 0 || this.#cut(rest) !== undefined;
    const closes = (first: string) => {
      const cut = this.#cut(first) ?? signsIn(first)[0];
      return cut && first.slice(cut.index + cut[0].length).trim() !== "";
    };
    const joint = [...text.matchAll(joints)].find(
      ({ index, 0: word }) => closes(text.slice(0, index)) && opens(text.slice(index + word.length)),
    );
    if (!joint || this.#isLiteral(text)) return [text];
    return [text.slice(0, joint.index), ...this.#split(text.slice(joint.index + joint[0].length), joints)];
  }

  /** As in 5<depth, or 5<depth<=9. */
  #mirrored(text: string): Filter | undefined {
    const [first, second] = signsIn(text);
    if (!first?.index) return undefined;
    const rest = text.slice(first.index + first[0].length);
    const name = second ? text.slice(first.index + first[0].length, second.index) : rest;
    if (!this.#names(name)) return undefined;
    const own = {
      column: this.#column(name),
      sign: MIRRORED[signOf(first[0])],
      value: text.slice(0, first.index).trim(),
    };
    return second ? this.#single(rest).map((conditions) => [own, ...conditions]) : [[own]];
  }

  /** After = or !=, a value that is no cell may be a list of cells, or a range. */
  #spread(own: Condition): Filter {
    const { column, sign, value } = own;
    const items = value.split(/\s*[,;|]\s*|\s+(?:or|and)\s+/i).map(unquoted);
    if (items.length > 1 && items.every((item) => item && this.#holds(column, item))) {
      const each = items.map((item) => ({ ...own, value: item }));
      // On numbers, 1,5 is one and a half as soon as the column has any decimal comma.
      if (!/^-?\d+,\d+$/.test(value) || ![...column.distinct].some((cell) => /\d[.,]\d/.test(cell)))
        return sign === "=" ? each.map((item) => [item]) : [each];
    }
    const [lower, upper] = (sign === "=" && /^[-\d]/.test(value) && endsIn(value)) || [];
    if (!lower || !upper) return [[own]];
    return [
      [
        { column, sign: ">=", value: lower },
        { column, sign: "<=", value: upper },
      ],
    ];
  }

  /** Without a name it is about the column of the condition `before` it. */
  #single(text: string, before?: Column): Filter {
    const named = this.#cut(text);
    const mirrored = named ? undefined : this.#mirrored(text);
    if (mirrored) return mirrored;
    const cut = named ?? signsIn(text)[0];
    const column = cut?.index ? this.#column(text.slice(0, cut.index)) : before;
    if (!cut || !column) throw this.#refusal();
    const own = { column, sign: signOf(cut[0]), value: unquoted(text.slice(cut.index + cut[0].length)) };
    const orders = /^[<>]/.test(own.sign);
    if (!orders && (own.value === "" || this.#holds(column, own.value))) return [[own]];
    if (own.value === "" || signsIn(own.value).length > 0) throw this.#refusal();
    return orders ? [[own]] : this.#spread(own);
  }

  parse(): Filter {
    let before: Column | undefined;
    return this.#split(this.whole, OR).flatMap((alternative) =>
      this.#split(alternative, AND).reduce<Filter>(
        (all, text) => {
          const own = this.#single(text, before);
          before = own[0]?.[0]?.column;
          if (all.length * own.length > MOST_ALTERNATIVES) throw this.#refusal();
          return all.flatMap((first) => own.map((second) => [...first, ...second]));
        },
        [[]],
      ),
    );
  }
}

/** A condition names a column that this table lacks, and the other side's may have. */
export class AbsentColumn extends InputError {
  constructor(
    readonly condition: string,
    { field, reason }: InputError,
  ) {
    super(field, reason);
  }
}

export function filterIn(text: string, table: Table): Filter {
  if (text.length > MOST_CHARACTERS)
    throw new InputError("where", `a condition is limited to ${MOST_CHARACTERS} characters`);
  try {
    return new Parser(tidy(text.replace(/\p{Cc}/gu, " ")).trim(), table).parse();
  } catch (error) {
    const byName = error instanceof InputError && isAbsence(error) && !/^\s*@/.test(text);
    throw byName ? new AbsentColumn(text, error) : error;
  }
}
