// An estimate in sentences: all of them, or those that fit in a few lines.
import { CHECK_TITLES, wasChecked } from "../report/doubts.ts";
import { answersOf, leadingEntry } from "../report/estimate-tables.ts";
import { headline } from "../report/headline.ts";
import { methodTitle, plainWarning } from "../report/method-notes.ts";
import { eventText, modelText } from "../report/model-text.ts";
import {
  approximationsText,
  dataShareText,
  importanceText,
  modesText,
  nextSteps,
  numericalErrorText,
  solveText,
} from "../report/next-steps.ts";
import {
  basisMargins,
  basisText,
  familiesText,
  independenceText,
  type Margin,
  marginsOf,
  remediesText,
  requirementOf,
  summaryText,
} from "../report/requirement.ts";
import { conversionText, oneLine, subjectOf, subjectText } from "../report/subject.ts";
import { isKnown } from "../report/unfitted.ts";
import { samplesOf } from "../request/complete.ts";
import type { AnyRequest } from "../request/types.ts";
import { hasVariables } from "../request/variables.ts";
import type { AnyResult, EventCheck } from "../result.ts";
import { counted, inWords } from "../text.ts";
import { checkLines } from "./check-lines.ts";

/** Of the short answer, with the reader's notes on standard error. */
const MOST_LINES = 15;

const texts = (lines: unknown[]) => lines.filter((line): line is string => typeof line === "string" && line !== "");

const marginText = ({ title, value, remark }: Margin) => `${title}: ${value}${remark && ` (${remark})`}.`;

function sentencesOf(request: AnyRequest, result: AnyResult) {
  const { definition, value, frequency, bound, source, reach } = headline(request, result);
  const requirement = requirementOf(request, result);
  const { strength = {}, stress = {} } = request;
  const inService = stress.repeats || stress.limits || strength.limits || samplesOf(stress)[0]?.blockSize;
  return {
    estimate: `${definition} ${/^[≥≤<>]/.test(value) ? "" : "= "}${value}, ${frequency}.`,
    bound,
    source,
    reach,
    subject: subjectText(subjectOf(request)).replace(/.$/, "$&."),
    event: inService && `R is the probability that ${eventText(request)}.`,
    conversion: conversionText(result),
    verdict: requirement && `${requirement.title}. ${requirement.reason}`.trim(),
    remedies: requirement && remediesText(requirement),
  };
}

/** What stands above the tables. */
export function detailedLines(request: AnyRequest, result: AnyResult): string[] {
  const { estimate, bound, source, reach, subject, event, conversion, verdict, remedies } = sentencesOf(
    request,
    result,
  );
  return texts([
    estimate,
    bound,
    source,
    reach,
    subject,
    event,
    hasVariables(request) && modelText(request, result),
    conversion,
    texts([verdict, remedies]).join(" "),
    ...nextSteps(request, result),
    numericalErrorText(result),
    ...marginsOf(request, result).map(marginText),
    basisText(result),
    summaryText(request, result),
    familiesText(request, result),
    independenceText(result),
  ]);
}

/** The model of more variables than this is left to --details. */
const MOST_DESCRIBED = 12;

function shortModelText(request: AnyRequest, result: AnyResult): string {
  const count = hasVariables(request) ? Object.keys(request.variables).length : 0;
  return count > MOST_DESCRIBED ? `The model has ${count} variables.` : modelText(request, result);
}

/** At most ten lines. Basis values do not go with variables. */
function shortLines(request: AnyRequest, result: AnyResult): string[] {
  const { estimate, bound, source, reach, subject, event, conversion, verdict, remedies } = sentencesOf(
    request,
    result,
  );
  const lines = [
    [estimate],
    [bound, source],
    [verdict],
    [remedies],
    [solveText(result)],
    [reach],
    [...basisMargins(request, result).map(marginText), basisText(result)],
    [modesText(request, result), importanceText(result), dataShareText(result)],
    [numericalErrorText(result), approximationsText(result)],
    [shortModelText(request, result)],
    [subject, event, conversion],
  ];
  return texts(lines.map((parts) => oneLine(texts(parts).join(" "))));
}

/** A failed check or a warning. */
interface Caution {
  /** A check's name, for when there is room for no more. */
  check?: string;
  lines: string[];
}

function cautionsOf(request: AnyRequest, result: AnyResult, warnings: string[]): Caution[] {
  const paragraphs = checkLines(request, result);
  const refusals = answersOf(result).flatMap(([name, { unavailable }]) =>
    unavailable && !isKnown(request, result) ? `${methodTitle(name)} gives no answer: ${unavailable}.` : [],
  );
  return [
    ...result.checks.map(({ kind, side, variable }: EventCheck, i) => ({
      check: `${CHECK_TITLES[kind].toLowerCase()} of ${side ? `the ${side}` : variable}`,
      lines: (paragraphs[i] ?? "").trim().split("\n").map(oneLine),
    })),
    ...[...warnings.map(plainWarning), ...refusals].map((text) => ({ lines: [oneLine(`Warning: ${text}`)] })),
  ];
}

/** The flags of a remedy, which end in no full stop, come last, where they can be copied. */
function inOneLine({ lines: [first = "", ...rest] }: Caution): string {
  return [first, ...rest.filter((line) => line.endsWith(".")), ...rest.filter((line) => !line.endsWith("."))].join(" ");
}

function leftOutText(cautions: Caution[]): string {
  const checks = cautions.flatMap(({ check }) => check ?? []);
  const warnings = cautions.length - checks.length;
  const parts = [
    checks.length > 0 && `${counted(checks.length, "more failed check")} (${inWords([...new Set(checks)])})`,
    warnings > 0 && counted(warnings, "more warning"),
  ];
  return `Not printed here: ${inWords(texts(parts))}. Add --details to read ${cautions.length > 1 ? "them" : "it"}.`;
}

function closingText(request: AnyRequest, result: AnyResult): string {
  const [leading] = leadingEntry(result) ?? [];
  const others = answersOf(result).filter(([name, { estimate }]) => name !== leading && estimate !== undefined);
  const checked = result.checks.length === 0 && wasChecked(request, result) ? "No check failed. " : "";
  const more = others.length > 0 ? `, with ${counted(others.length, "more method")}` : "";
  return `${checked}Add --details for the tables${more}.`;
}

/**
 * The answer, the verdict and the checks, with the reader's notes. Where they do not fit, first the notes and then each
 * check are run together on a line; and what is still left over is counted.
 */
export function shortAnswer(
  request: AnyRequest,
  result: AnyResult,
  warnings: string[],
  given: string[],
): { notes: string[]; lines: string[] } {
  const answer = shortLines(request, result);
  const cautions = cautionsOf(request, result, warnings);
  const spread = cautions.flatMap(({ lines }) => lines.map((line, i) => (i > 0 ? `  ${line}` : line)));
  const free = MOST_LINES - answer.length - 1;
  const notes = texts(given.length + spread.length <= free ? given : [given.join(" ")]).map(oneLine);
  const room = free - notes.length;
  const listed = spread.length <= room ? spread : cautions.slice(0, room).map(inOneLine);
  const closing = cautions.length > room ? leftOutText(cautions.slice(room)) : closingText(request, result);
  return { notes, lines: [...answer, ...listed, closing] };
}
