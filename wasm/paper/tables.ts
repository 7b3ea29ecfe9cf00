// A study's figures as papers lay them out: a row for each design, and the methods side by side.
import { InputError, quote } from "../errors.ts";
import { methodCell } from "../report/estimate-tables.ts";
import { figure, reliabilityText } from "../report/format.ts";
import { type Quantity, quantitiesOf, quantityTitle, scoreOf, scoresOf } from "../report/study-tables.ts";
import { numeric, type Table, textOf, whole } from "../report/table.ts";
import { checked, whole as wholeNumber } from "../request/shapes.ts";
import type { AnyRequest, MethodName } from "../request/types.ts";
import type { EventStudyCell, StudyResult } from "../result.ts";
import { inWords } from "../text.ts";
import { decimalsFor, errorCell, figureCell, figuresOf, isShare, measured, SWAMPED } from "./figures.ts";
import { type Column, quantityHeading, tableByDesign } from "./layout.ts";
import { methodsOf, type Series, seriesOf } from "./series.ts";

export interface PaperOptions {
  /** "R", or parameters such as "strength.shape". By default, all. */
  quantities?: Quantity[];
  /** Names from `figuresOf`. By default, the usual ones. */
  figures?: string[];
  /** The headings of estimators to leave out, such as "Bayes, precautionary". */
  without?: string[];
  /** Whether each figure has its Monte Carlo standard error beside it. Otherwise a note gives the largest. */
  errors?: boolean;
  /** By default, four; or as many as the figures' size calls for. */
  decimals?: number;
  /** Adds the mean and the errors to the usual figures, and gives each to four significant digits. */
  full?: boolean;
}

/** With more columns than this, the estimates, their risks and the intervals each get a table. */
const MOST_TOGETHER = 6;

/** Methods that differ only in their intervals have one estimate, which is given once. */
function withoutRepeats(all: Series[]): { series: Series[]; notes: string[] } {
  const firsts = new Map<string, Series>();
  const repeats = new Map<string, Set<string>>();
  const series = all.filter((own) => {
    const key = `${own.quantity} ${own.title} ${own.values.map((value) => value?.value)}`;
    const first = firsts.get(key);
    if (own.figure.ofInterval || !first) return firsts.set(key, own);
    const name = textOf(first.estimator);
    repeats.set(name, (repeats.get(name) ?? new Set()).add(`“${textOf(own.estimator)}”`));
    return false;
  });
  const notes = [...repeats].map(
    ([name, others]) => `The figures of the estimate under “${name}” are also those of ${inWords([...others])}.`,
  );
  return { series, notes };
}

const inSentence = (title: string) => title.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

const titlesOf = (series: Series[]) => [...new Set(series.map(({ figure: { title } }) => title))];

function errorsNote(series: Series[]): string[] {
  const largest = titlesOf(series).flatMap((title) => {
    const own = series.filter((one) => one.figure.title === title);
    const errors = own.flatMap(({ values }) =>
      values.flatMap((one) => (one?.median === undefined && one?.error) || []),
    );
    const most = errors.reduce((a, b) => Math.max(a, b), 0);
    const share = isShare(own[0]?.figure.name ?? "");
    return most ? `${inSentence(title)} ${figure(share ? 100 * most : most, 2, "up")}${share ? " points" : ""}` : [];
  });
  return largest.length > 0 ? [`The largest Monte Carlo standard errors: ${largest.join(", ")}.`] : [];
}

/** A common parameter is scored under each variable that has it. */
function twinsOf(quantity: Quantity, cells: EventStudyCell[]): Quantity[] {
  const name = (own: Quantity) => own.split(".").at(-1);
  const methods = cells.flatMap(scoresOf);
  const means = (own: Quantity) => `${methods.map(([, method]) => scoreOf(method, own)?.mean)}`;
  const own = means(quantity);
  return quantitiesOf({ cells, warnings: [] }).filter(
    (other) => name(other) === name(quantity) && means(other) === own,
  );
}

const headingOf = (quantity: Quantity, cells: EventStudyCell[]) =>
  twinsOf(quantity, cells).length > 1 ? `Common ${quantity.split(".").at(-1)}` : quantityHeading(quantity);

function columnsOf(own: Series, series: Series[], cells: EventStudyCell[], options: PaperOptions): Column[] {
  const { quantity, method, estimator, title, values, figure: kind } = own;
  // Estimates differ from one another by about their error, which for R near 1 is far less than their size.
  const isLocation = /^(mean|median)$/.test(kind.name);
  const sizes = isLocation
    ? cells.flatMap((cell) => measured(cell.methods[method], quantity).filter(({ name }) => name === "rmse"))
    : series.flatMap((other) => (other.quantity === quantity && other.figure === kind ? other.values : []));
  const decimals =
    options.decimals ??
    (options.full ? undefined : decimalsFor(sizes.flatMap((one) => one?.median ?? one?.value ?? [])));
  const spans = [...(quantity === "R" ? [] : [headingOf(quantity, cells)]), estimator];
  // That of the mean is that of the bias.
  const repeated = kind.name === "mean" && series.some((other) => other.figure.name === "bias");
  const errors = options.errors && !repeated ? values.map((value) => errorCell(value, decimals)) : [];
  // Coverage means little without the length that bought it, and bias without the whole error.
  const before = series[series.indexOf(own) - 1]?.figure.name;
  const partner = ["bias mse", "bias rmse", "coverage meanLength"].includes(`${before} ${kind.name}`);
  return [
    { title, spans, partner, cells: values.map((value) => figureCell(value, decimals)) },
    ...(errors.some(Boolean) ? [{ title: `± ${title}`, spans, cells: errors }] : []),
  ];
}

/** After a method's figures, the runs that are not in them. A method that never answered has only that. */
function withFailures(columns: [Series, Column[]][], cells: EventStudyCell[], all: Series[], ofR: boolean): Column[] {
  const failures = (method: MethodName, spans: Column["spans"]): Column[] =>
    cells.some(({ methods }) => methods[method]?.failed)
      ? [{ title: "Failed runs", spans, cells: cells.map(({ methods }) => whole(methods[method]?.failed)) }]
      : [];
  const silent = methodsOf(cells).filter((method) => ofR && !all.some((own) => own.method === method));
  return [
    ...columns.flatMap(([{ method, quantity, estimator }, own], i) => {
      const first = columns.find(([other]) => other.method === method)?.[0];
      const [next] = columns[i + 1] ?? [];
      const isFirst = first?.quantity === quantity && first.estimator === estimator;
      const isLast = next?.estimator !== estimator;
      return isFirst && isLast ? [...own, ...failures(method, own[0]?.spans)] : own;
    }),
    ...silent.flatMap((method) => failures(method, [methodCell(method)])),
  ];
}

function chosen<T>(field: string, all: T[], nameOf: (item: T) => string, names: string[]): T[] {
  const stray = names.find((name) => !all.some((item) => nameOf(item) === name));
  if (stray !== undefined)
    throw new InputError(field, `${quote(stray)} is not in this study, which has ${all.map(nameOf).join(", ")}`);
  return all.filter((item) => names.includes(nameOf(item)));
}

const trueColumn = (cells: EventStudyCell[]): Column => ({
  title: "True R",
  cells: cells.map(({ reliability: r, failureProbability }) => numeric(r, reliabilityText(r, failureProbability, 4))),
});

/** The tables for R, and then those for the parameters. Throws InputError for a name that the study does not have. */
export function paperTables(
  request: AnyRequest,
  result: StudyResult<EventStudyCell>,
  given: PaperOptions = {},
): Table[] {
  const { cells } = result;
  const options = { ...given, errors: given.errors || given.full };
  if (options.decimals !== undefined) checked(wholeNumber(0, 8), options.decimals, "decimals");
  const [present, known] = [quantitiesOf(result), figuresOf(result)];
  const quantities = chosen("quantities", present, quantityTitle, (options.quantities ?? present).map(quantityTitle));
  const scores = cells.flatMap(scoresOf).flatMap(([, method]) => present.map((own) => scoreOf(method, own)));
  const added = ["mean", ...(scores.some((score) => score?.errorsSwamped) ? ["medianError"] : [])];
  const usual = known.filter((own) => own.usual || (options.full && added.includes(own.name))).map(({ name }) => name);
  const figures = chosen("figures", known, ({ name }) => name, options.figures ?? usual);

  const tablesOf = (group: Quantity[], ofR: boolean): Table[] => {
    const all = group.flatMap((quantity) => seriesOf(cells, quantity, figures));
    const { series, notes } = withoutRepeats(all.filter((own) => !options.without?.includes(textOf(own.estimator))));
    const kindOf = ({ figure: own }: Series) => (own.ofInterval ? "interval" : own.name.endsWith("Risk") ? "risk" : "");
    const kinds = ["", "risk", "interval"].map((kind) => series.filter((own) => kindOf(own) === kind));
    const parts = series.length > MOST_TOGETHER ? kinds.filter(({ length }) => length > 0) : [series];
    const subject = ofR ? "R" : group.length > 1 ? "the parameters" : inSentence(headingOf(group[0] ?? "", cells));
    return parts.flatMap((part) => {
      const own = part.map((one): [Series, Column[]] => [one, columnsOf(one, part, cells, options)]);
      const columns = withFailures(own, cells, all, ofR);
      if (columns.length === 0) return [];
      const [first = "Failed runs", ...more] = titlesOf(part);
      return tableByDesign(request, cells, {
        title: `${inWords([first, ...more.map(inSentence)])} for ${subject}`,
        columns: [...(ofR ? [trueColumn(cells)] : []), ...columns],
        ofIntervals: part.some((one) => one.figure.ofInterval),
        notes: [
          ...(part.some((one) => !one.figure.ofInterval) ? notes : []),
          ...(part.some(({ values }) => values.some((one) => one?.median !== undefined)) ? [SWAMPED] : []),
          ...(columns.some(({ title }) => title === "Failed runs") ? ["A failed run counts in no other figure."] : []),
          ...(options.errors
            ? ["Each ± is the Monte Carlo standard error of the figure before it."]
            : errorsNote(part)),
        ],
      });
    });
  };
  const parameters = quantities.filter(
    (quantity) => quantity !== "R" && twinsOf(quantity, cells).find((own) => quantities.includes(own)) === quantity,
  );
  return [...(quantities.includes("R") ? tablesOf(["R"], true) : []), ...tablesOf(parameters, false)];
}
