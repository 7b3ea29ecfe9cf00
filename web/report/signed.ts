// The report on one page, for someone to sign.

import { html } from "lit";
import { hasVariables, variableAt, withDefaults } from "stress-strength";
import {
  analysisText,
  assumptions,
  conversionText,
  eventText,
  familiesText,
  headline,
  inWords,
  isSide,
  levelText,
  membersOf,
  nameInSentence,
  otherWarnings,
  percent,
  plainWarning,
  pValueText,
  someInWords,
  subjectOf,
  subjectText,
  summaryText,
  wasChecked,
} from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import { answerText, marginsView, remediesView } from "../calculator/answer.ts";
import type { Checks } from "../calculator/checks.ts";
import { mainPicture, prefersTails, tailPicture } from "../calculator/pictures.ts";
import { loadPlots } from "../ui/figure.ts";
import { sheetOf } from "./sheet.ts";
import { dataView, eventPictures, findingsOf, type Origins, stepsText } from "./variables.ts";

function questionText(analysis: Analysis): string {
  const { request, result } = analysis;
  const { level, target } = withDefaults(request);
  const { unit } = subjectOf(request);
  const asked = target === undefined ? "What is R" : `With ${levelText(level)} confidence, is R at least ${target}`;
  const converted = conversionText(result);
  const units = converted
    ? `Results are in ${unit}, and the data are listed as given. ${converted}`
    : unit && `Values are in ${unit}.`;
  const ownUnits = hasVariables(request) && membersOf(request).some(({ variable }) => variable.unit);
  return `R is the probability that ${eventText(request)}. ${stepsText(analysis)} ${asked}? ${ownUnits ? "" : units}`;
}

export function checkTexts({ request, result }: Analysis, { fit }: Checks): string[] {
  const members = membersOf(request);
  const tests = members.flatMap((own) => {
    const p = variableAt(fit.current, own.field)?.andersonDarling.pValue;
    return p === undefined ? [] : `p = ${pValueText(p)} for ${nameInSentence(own)}`;
  });
  const beyond = result.shareBeyondData;
  const summarized = members.filter(({ samples }) => samples.some(({ mean }) => mean !== undefined));
  const unseen = `${summarized.every(isSide) ? "the " : ""}${someInWords(summarized.map(({ key }) => key))}`;
  return [
    wasChecked(request, result) &&
      result.checks.length === 0 &&
      "No check of the tails, order, stray values, rounding or family failed.",
    tests.length > 0 && `Fit (Anderson–Darling; below 0.05 speaks against the family): ${inWords(tests)}.`,
    summarized.length > 0 &&
      `Without the values, it cannot be checked that ${unseen} ${summarized.length > 1 ? "are" : "is"} normal.`,
    summaryText(request, result),
    familiesText(request, result),
    beyond !== undefined &&
      !headline(request, result).reach &&
      `${percent(beyond, 0)} of the failure probability lies beyond the observed values.`,
  ].filter((text): text is string => Boolean(text));
}

export async function signedReport(analysis: Analysis, checks: Checks, origins: Origins): Promise<string> {
  const { request, result } = analysis;
  const [plots] = await Promise.all([loadPlots(), checks.settled()]);
  const makers = prefersTails(analysis) ? [tailPicture] : [mainPicture, tailPicture];
  const pictures = hasVariables(request)
    ? eventPictures(analysis, plots).slice(0, 2)
    : makers.flatMap((of) => of(analysis)?.(plots) ?? []);
  const failed = result.checks.map((check) => `${check.message} ${analysisText(result, check)}`);
  const subject = subjectText({ ...subjectOf(request), unit: "" });
  const sheet = {
    title: `Reliability report${subject && `: ${subject}`}`,
    seed: request.seed ?? 1,
    question: questionText(analysis),
    judged: result.design !== undefined,
    answer: html`${answerText(analysis)}${marginsView(analysis)}${remediesView(analysis)}`,
    findings: findingsOf(analysis),
    pictures,
    data: dataView(analysis, origins),
    assumptions: assumptions(request, result),
    checks: checkTexts(analysis, checks),
    cautions: [...failed, ...[...otherWarnings(result), ...checks.fitWarnings].map(plainWarning)],
  };
  return sheetOf(sheet, plots);
}
