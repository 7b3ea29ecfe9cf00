// The report on one page, for someone to sign.

import type { TemplateResult } from "lit";
import { html, nothing } from "lit";
import type { Request, Result, Side, Sides } from "stress-strength";
import { SIDES, samplesOf, VERSION, withDefaults } from "stress-strength";
import {
  analysisText,
  assumptions,
  conversionText,
  figure as digits,
  eventText,
  familiesText,
  headline,
  inWords,
  levelText,
  otherWarnings,
  parameterInWords,
  percent,
  plainWarning,
  pValueText,
  sideText,
  sideTitle,
  subjectOf,
  subjectText,
  summaryText,
  valuesText,
  wasChecked,
} from "stress-strength/report";
import type { SidesAnalysis as Analysis } from "../calculator/analysis.ts";
import { answerText, marginsView, remediesView } from "../calculator/answer.ts";
import type { Checks } from "../calculator/checks.ts";
import { mainPicture, prefersTails, tailPicture } from "../calculator/pictures.ts";
import type { Picture } from "../plots/picture.ts";
import { loadPlots } from "../ui/figure.ts";
import { documentOf, today } from "./document.ts";

/** Of a side's values, about this many characters fit the page. */
const MOST_LISTED = 520;

function questionText(request: Request, result: Result): string {
  const { level, target } = withDefaults(request);
  const { unit } = subjectOf(request);
  const asked = target === undefined ? "What is R" : `With ${levelText(level)} confidence, is R at least ${target}`;
  const converted = conversionText(result);
  const units = converted
    ? `Results are in ${unit}, and the data are listed as given. ${converted}`
    : unit && `Values are in ${unit}.`;
  return `R is the probability that ${eventText(request)}. ${asked}? ${units}`;
}

function dataView({ request, result }: Analysis, side: Side, origin?: string): TemplateResult {
  const complete = withDefaults(request);
  const listed = complete[side].data
    .map((sample) => valuesText(sample))
    .filter(Boolean)
    .join("; ");
  const cut = listed.length > MOST_LISTED;
  const shown = cut
    ? `${listed.slice(0, listed.lastIndexOf(" ", MOST_LISTED))} … (the saved analysis has all)`
    : listed;
  const { parameters, standardErrors } = result[side];
  const fitted = Object.keys(standardErrors).length > 0 || result[side].observed > 0;
  const values = Object.entries(parameters).map(
    ([name, value]) => `${parameterInWords(name, request[side].family)} ${digits(value, 5)}`,
  );
  return html`<p>
    <b class=${side}>${sideTitle(subjectOf(request), side)}:</b> ${sideText(complete, side, result)}${origin}.
    ${fitted && values.length > 0 ? `Fitted: ${values.join(", ")}.` : nothing} <small class="listed">${shown}</small>
  </p>`;
}

function checkTexts({ request, result }: Analysis, { fit }: Checks): string[] {
  const tests = SIDES.flatMap((side) => {
    const p = fit.current?.[side]?.andersonDarling.pValue;
    return p === undefined ? [] : `p = ${pValueText(p)} for the ${side}`;
  });
  const beyond = result.shareBeyondData;
  const summarized = SIDES.filter((side) => samplesOf(request[side]).some(({ mean }) => mean !== undefined));
  return [
    wasChecked(request, result) &&
      result.checks.length === 0 &&
      "No check of the tails, order, stray values, rounding or family failed.",
    tests.length > 0 && `Fit (Anderson–Darling; below 0.05 speaks against the family): ${inWords(tests)}.`,
    summarized.length > 0 && `Without the values, it cannot be checked that the ${inWords(summarized)} is normal.`,
    summaryText(request, result),
    familiesText(request, result),
    beyond !== undefined &&
      !headline(request, result).reach &&
      `${percent(beyond, 0)} of the failure probability lies beyond the observed values.`,
  ].filter((text): text is string => Boolean(text));
}

const SIGNERS = ["Prepared by", "Approved by"];

/** `origins` are the names of the files that the data came from. */
export async function signedReport(
  analysis: Analysis,
  checks: Checks,
  origins: Partial<Sides<string>>,
): Promise<string> {
  const { request, result } = analysis;
  const [plots] = await Promise.all([loadPlots(), checks.settled()]);
  const makers = prefersTails(analysis) ? [tailPicture] : [mainPicture, tailPicture];
  const pictures = makers.flatMap((of) => of(analysis)?.(plots) ?? []);
  const chart = (picture: Picture) => html`<figure>
    ${plots.draw(picture, pictures.length > 1 ? 400 : 800, 205)}<figcaption>${picture.caption}</figcaption>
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
      <section><h2>Question</h2><p>${questionText(request, result)}</p></section>
      <section>
        <h2>${result.design ? "Verdict" : "Answer"}</h2>
        <div>${answerText(analysis)}${marginsView(analysis)}${remediesView(analysis)}</div>
      </section>
      <div class="chart">${pictures.map(chart)}</div>
      <section>
        <h2>Data</h2>
        <div>${SIDES.map((side) => dataView(analysis, side, origins[side] && `, from ${origins[side]}`))}</div>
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
