// The report on one page, for someone to sign.

import { html, nothing } from "lit";
import { hasVariables, VERSION, variableAt, withDefaults } from "stress-strength";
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
import type { Picture } from "../plots/picture.ts";
import { loadPlots } from "../ui/figure.ts";
import { documentOf, today } from "./document.ts";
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

function checkTexts({ request, result }: Analysis, { fit }: Checks): string[] {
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

const SIGNERS = ["Prepared by", "Approved by"];

export async function signedReport(analysis: Analysis, checks: Checks, origins: Origins): Promise<string> {
  const { request, result } = analysis;
  const [plots] = await Promise.all([loadPlots(), checks.settled()]);
  const makers = prefersTails(analysis) ? [tailPicture] : [mainPicture, tailPicture];
  const pictures = hasVariables(request)
    ? eventPictures(analysis, plots).slice(0, 2)
    : makers.flatMap((of) => of(analysis)?.(plots) ?? []);
  const findings = findingsOf(analysis);
  // A few bars need less.
  const heightOf = ({ options }: Picture) => Math.min(205, options(400).height ?? 205);
  const chart = (picture: Picture) => html`<figure>
    ${plots.draw(picture, pictures.length > 1 ? 400 : 800, heightOf(picture))}
    <figcaption>${picture.caption}</figcaption>
  </figure>`;
  const failed = result.checks.map((check) => `${check.message} ${analysisText(result, check)}`);
  const cautions = [...failed, ...[...otherWarnings(result), ...checks.fitWarnings].map(plainWarning)];
  const list = (texts: string[], kind = "") => texts.map((text) => html`<li class=${kind}>${text}</li>`);
  const subject = subjectText({ ...subjectOf(request), unit: "" });
  const title = `Reliability report${subject && `: ${subject}`}`;
  const signer = (role: string) => html`<div><span>${role}</span><span>Signature</span><span>Date</span></div>`;
  return documentOf(
    title,
    html`<main class="signed">
      <header>
        <h1>${title}</h1>
        <small>Computed on ${today()} by stress-strength ${VERSION}, with seed ${request.seed ?? 1}.</small>
      </header>
      <section><h2>Question</h2><p>${questionText(analysis)}</p></section>
      <section>
        <h2>${result.design ? "Verdict" : "Answer"}</h2>
        <div>${answerText(analysis)}${marginsView(analysis)}${remediesView(analysis)}</div>
      </section>
      ${findings.length > 0 ? html`<section><h2>Findings</h2><ul>${list(findings)}</ul></section>` : nothing}
      <div class="chart">${pictures.map(chart)}</div>
      <section>
        <h2>Data</h2>
        <div>${dataView(analysis, origins)}</div>
      </section>
      <section><h2>Assumptions</h2><ul>${list(assumptions(request, result))}</ul></section>
      <section>
        <h2>Checks</h2>
        <ul>
          ${list(checkTexts(analysis, checks))}
          ${cautions.length > 0 ? list(cautions, "caution") : list(["No warnings."])}
        </ul>
      </section>
      <div class="signatures">${SIGNERS.map(signer)}</div>
    </main>`,
    true,
  );
}
