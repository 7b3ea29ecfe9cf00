// Many cases in one table, and in a few sentences.
import type { Outcome, Solved } from "../result.ts";
import { counted, grouped, inWords } from "../text.ts";
import { reliabilityFigure, spokenBounds, spokenReliability } from "./billion.ts";
import { type CaseRow, failureAtWorst, worstFirst } from "./case-rows.ts";
import { reliabilityBounds, reliabilityCell } from "./estimate-tables.ts";
import { capital, figure, levelText } from "./format.ts";
import { someInWords } from "./members.ts";
import { amount, oneLine } from "./subject.ts";
import { bound, type Cell, chanceCell, numeric, type Table, tableOf, whole, withPlain } from "./table.ts";

type Column = [heading: string, cell: (row: CaseRow) => Cell];

const distinct = <T>(items: (T | undefined)[]) => [...new Set(items)].filter((own): own is T => own !== undefined);

const levelOf = ({ request, basis }: CaseRow) => basis?.level ?? request.level ?? 0.95;

/** With more samples than this in a case, the table gives the size of the smallest. */
const MOST_SIZES = 4;

function sizeColumns(rows: CaseRow[]): Column[] {
  const keys = distinct(rows.flatMap(({ sizes }) => sizes.map(([key]) => key)));
  const least = ({ sizes }: CaseRow) => (sizes.length > 0 ? whole(Math.min(...sizes.map(([, n]) => n))) : undefined);
  if (keys.length < 2 || keys.length > MOST_SIZES) return [[keys.length < 2 ? "n" : "Least n", least]];
  return keys.map((key) => [`n, ${key}`, ({ sizes }) => whole(sizes.find(([own]) => own === key)?.[1])]);
}

const isTwoSided = ({ request, outcome }: CaseRow) => !outcome && Reflect.get(request, "sided") !== "lower";

function boundCell({ answer, known }: CaseRow, end: 0 | 1): Cell {
  return answer && !known ? withPlain(reliabilityBounds(answer)[end], spokenBounds(answer)[end]) : undefined;
}

function estimateCell({ answer: { estimate, failureProbability } = {} }: CaseRow): Cell {
  const cell = reliabilityCell(estimate, failureProbability);
  return withPlain(cell, estimate !== undefined && reliabilityFigure(estimate, failureProbability));
}

function basisColumns(rows: CaseRow[]): Column[] {
  const units = distinct(rows.map(({ basis, unit }) => (basis ? unit : undefined)));
  const unit = units.length === 1 ? ` (${oneLine(units[0])})` : "";
  return [
    [`B-basis${unit}`, ({ basis }) => bound(basis?.b, "down")],
    [`A-basis${unit}`, ({ basis }) => bound(basis?.a, "down")],
    [`Allowable${unit}`, ({ basis }) => bound(basis?.value, "down")],
    ["Unit", (row) => (units.length > 1 && row.basis ? row.unit : undefined)],
    ["Method", ({ basis, kind }) => (kind === "allowable" ? basis?.used : undefined)],
  ];
}

const fieldOf = ({ result }: CaseRow, key: string) => result && Reflect.get(result, key);

function solvedColumns(rows: CaseRow[]): Column[] {
  const solvedOf = (row: CaseRow): Solved | undefined => fieldOf(row, "design")?.solve;
  return distinct(rows.map((row) => solvedOf(row)?.variable)).flatMap((name) => {
    const column = (heading: string, key: "estimate" | "demonstrated"): Column => [
      `${name} for the ${heading}`,
      (row) => (solvedOf(row)?.variable === name ? numeric(solvedOf(row)?.[key], figure(solvedOf(row)?.[key], 6)) : ""),
    ];
    return [column("estimate", "estimate"), column("bound", "demonstrated")];
  });
}

function remarkOn({ worst, error, checks, cautions }: CaseRow): string {
  const others = cautions.length - checks.length;
  return [
    worst && "The worst.",
    error && `No answer: ${oneLine(error).replace(/[^.?]$/, "$&.")}`,
    checks.length > 0 && `Check failed: ${checks.join(", ")}.`,
    others > 0 && `${counted(others, checks.length > 0 ? "more remark" : "remark")} below.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** For people, who find the warnings under it; or, `inFull`, for a file that must hold everything. */
export function casesTable(rows: CaseRow[], inFull = false): Table {
  const targets = distinct(rows.map(({ target }) => target));
  const targetCell = ({ target }: CaseRow) => numeric(target, `${target}`);
  const ofFiles: Column[] = [
    ["Failure probability", ({ answer }) => chanceCell(answer?.failureProbability)],
    ["Failure at worst", (row) => (row.known ? undefined : chanceCell(row.answer?.failureUpper, "up"))],
    ["Level", (row) => (row.kind ? numeric(levelOf(row), levelText(levelOf(row))) : undefined)],
  ];
  const remarks: Column[] = [
    ["Worst", ({ worst }) => (worst ? "worst" : "")],
    ["Failed checks", ({ checks }) => checks.join(", ")],
    ["Error", ({ error }) => error],
    ["Warnings", ({ cautions }) => cautions.join(" ")],
  ];
  const columns: Column[] = [
    ["Case", ({ name }) => oneLine(name)],
    // On a phone only the first columns are in view.
    ["Verdict", ({ outcome }) => outcome],
    ...sizeColumns(rows),
    ["Failures", (row) => (row.kind === "trials" ? whole(fieldOf(row, "trials").failures) : undefined)],
    ["R", estimateCell],
    ["Lower bound", (row) => boundCell(row, 0)],
    ["Upper bound", (row) => (isTwoSided(row) ? boundCell(row, 1) : undefined)],
    ["Ppk", (row) => numeric(fieldOf(row, "ppk"), figure(fieldOf(row, "ppk"), 3))],
    ...basisColumns(rows),
    ...solvedColumns(rows),
    ["Tests needed", ({ tests }) => whole(tests)],
    ...(inFull ? ofFiles : []),
    ["Required R", (row) => (inFull || targets.length > 1 ? targetCell(row) : undefined)],
    ...(inFull ? remarks : [["Remarks", remarkOn] as Column]),
  ];
  return tableOf(
    "All cases",
    columns.map(([heading]) => heading),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
  );
}

/** Each different warning once, after the names of the cases that have it. Those of the worst cases come first. */
export function casesCautions(rows: CaseRow[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, cautions } of new Set([...worstFirst(rows), ...rows])) {
    for (const text of cautions) {
      if (!names.has(text)) names.set(text, []);
      names.get(text)?.push(oneLine(name));
    }
  }
  const whose = (own: string[]) => (own.length === rows.length && own.length > 1 ? "Every case" : someInWords(own));
  return [...names].map(([text, own]) => `${whose(own)}: ${oneLine(text).replace(/^Warning: /, "")}`);
}

function worstText(row: CaseRow): string {
  const { answer, known, basis, tests } = row;
  const opening = `The worst is ${oneLine(row.name)}`;
  if (tests !== undefined) return `${opening}, which needs ${counted(tests, "test")}.`;
  if (!answer) {
    const [title, value] = basis?.value === undefined ? ["a B-basis", basis?.b] : ["an allowable", basis.value];
    return value === undefined ? "" : `${opening}, with ${title} of ${amount(value, row, 4, "down")}.`;
  }
  if (known) return `${opening}, where R is ${spokenReliability(answer.estimate, failureAtWorst(row))}.`;
  if (answer.lower === undefined) return `${opening}, which has no bound.`;
  return `${opening}: with ${levelText(levelOf(row))} confidence, its R is at least ${spokenBounds(answer)[0]}.`;
}

export interface CasesSummary {
  /** If there is a target. It is "shown" only if every case has an answer, and shows its target. */
  outcome?: Outcome;
  title: string;
  reason: string;
  worst: string;
}

export function casesSummary(rows: CaseRow[]): CasesSummary {
  const count = (test: (row: CaseRow) => unknown) => rows.filter(test).length;
  const having = (outcome: Outcome) => count((row) => row.outcome === outcome);
  const [shown, refuted, failed] = [having("shown"), having("shown not"), count(({ error }) => error)];
  const targets = distinct(rows.map(({ target }) => target));
  const some = (n: number, one: string, many: string) => (n > 0 ? [`${grouped(n)} ${n === 1 ? one : many}`] : []);
  const untargeted = targets.length > 0 ? count(({ kind, outcome }) => kind && !outcome) : 0;
  const parts = [
    ...some(refuted, "is shown not to meet it", "are shown not to meet it"),
    ...some(having("not shown"), "is not shown either way", "are not shown either way"),
    ...some(untargeted, "has no target", "have no target"),
    ...some(failed, "has no answer", "have no answer"),
    ...some(
      count(({ checks }) => checks.length > 0),
      "failed a check",
      "failed a check",
    ),
  ];
  const worst = rows.find((row) => row.worst);
  const words = { reason: parts.length > 0 ? `${inWords(parts)}.` : "", worst: worst ? worstText(worst) : "" };
  const share = (n: number) => {
    if (rows.length === 1) return n === 1 ? "the one case is" : "the one case is not";
    if (rows.length === 2 && n === 2) return "both cases are";
    const all = counted(rows.length, "case");
    return n === rows.length ? `all ${all} are` : `${n === 0 ? "none" : grouped(n)} of ${all} ${n > 1 ? "are" : "is"}`;
  };
  if (targets.length === 0) return { title: capital(`${share(rows.length - failed)} answered`), ...words };
  const goal = targets.length === 1 ? `R ≥ ${targets[0]}` : "the required R";
  const outcome = shown === rows.length ? "shown" : refuted > 0 ? "shown not" : "not shown";
  return { outcome, title: capital(`${share(shown)} shown to meet ${goal}`), ...words };
}

/** The level at which all the bounds hold at once is Bonferroni's, which needs no independence between them. */
export function confidenceText(rows: CaseRow[]): string | undefined {
  const bounded = rows.filter(({ kind, known }) => kind && kind !== "plan" && !known);
  const [level, ...others] = distinct(bounded.map(levelOf));
  if (level === undefined || bounded.length < 2) return undefined;
  const all = `${bounded.length > 2 ? `all ${grouped(bounded.length)}` : "both"} bounds hold at once`;
  if (others.length > 0) return `Each row has its own confidence. The confidence that ${all} is less.`;
  const each = Number(figure((1 - level) / bounded.length + 1e-15, 2, "down"));
  const adjustable = each >= 1e-6 && bounded.every(({ kind }) => kind !== "allowable");
  const way = adjustable ? ` For ${levelText(level)} in that, set the level to ${levelText(1 - each)}.` : "";
  return `Each row has its own confidence, of ${levelText(level)}. The confidence that ${all} is less.${way}`;
}
