// The whole analysis: every table and picture, the data, and the means to repeat it.

import { html, nothing } from "lit";
import { fitFamilies, hasVariables, SIDES, VERSION } from "stress-strength";
import type { Member, Table } from "stress-strength/report";
import {
  asCommand,
  comparisonText,
  designTable,
  estimateTables,
  familyFitsTables,
  fitTable,
  membersOf,
  memberTitle,
  methodsParagraph,
  modelText,
  pairsTable,
  plainWarning,
  rankingTable,
  sampleText,
  subjectOf,
  subjectText,
  valuesText,
} from "stress-strength/report";
import { type Analysis, hasData, isOfSides } from "../calculator/analysis.ts";
import { answerText, marginsView, remediesView } from "../calculator/answer.ts";
import type { Checks } from "../calculator/checks.ts";
import { logPictures } from "../calculator/load-log.ts";
import {
  fitPictures,
  mainPicture,
  methodPictures,
  modelPictures,
  prefersTails,
  tailPicture,
} from "../calculator/pictures.ts";
import { allCurvePictures } from "../fits/pictures.ts";
import type { Picture } from "../plots/picture.ts";
import { loadPlots } from "../ui/figure.ts";
import { bareTable } from "../ui/table.ts";
import { documentOf, today } from "./document.ts";
import { eventPictures, findingsOf } from "./variables.ts";

function tablesOf({ request, result }: Analysis, { fit, comparison }: Checks): Table[] {
  const compared = comparison.current;
  return [
    ...estimateTables(request, result),
    ...(fit.current ? [fitTable(fit.current)] : []),
    ...(compared ? [...SIDES.map((side) => rankingTable(compared, side)), pairsTable(compared)] : []),
    ...(result.design ? [designTable(result.design, request)] : []),
  ].filter(({ rows }) => rows.length > 0);
}

export async function fullReport(analysis: Analysis, checks: Checks): Promise<string> {
  const { request, result } = analysis;
  const [plots] = await Promise.all([loadPlots(), checks.settled()]);
  const { text, references } = methodsParagraph(request, result);
  const fits = request.fits && hasData(analysis) ? await fitFamilies(request) : { warnings: [] };
  const compared = checks.comparison.current;
  const ofSides = prefersTails(analysis) ? [tailPicture, mainPicture] : [mainPicture, tailPicture];
  const opening = hasVariables(request) ? [] : ofSides;
  const makers = [...opening, logPictures, modelPictures, methodPictures, fitPictures].flatMap(
    (of) => of(analysis) ?? [],
  );
  const picture = (own: Picture) =>
    html`<figure>${plots.draw(own, 680)}<figcaption><b>${own.title}.</b> ${own.caption}</figcaption></figure>`;
  const table = (own: Table) => html`<figure><figcaption><b>${own.title}</b></figcaption>${bareTable(own)}</figure>`;
  const samples = (member: Member) =>
    member.samples.map((own) => html`<p><b>${memberTitle(member)}</b>, ${sampleText(own)}. ${valuesText(own)}</p>`);
  const section = (title: string, texts: string[]) =>
    texts.length > 0 ? html`<h2>${title}</h2>${texts.map((own) => html`<p>${own}</p>`)}` : nothing;
  return documentOf(
    "Stress–strength analysis",
    html`<main>
      <h1>Stress–strength analysis</h1>
      <p class="muted">${today()}; stress-strength ${VERSION}; seed ${request.seed ?? 1}</p>
      <p>${subjectText(subjectOf(request))}</p>
      ${answerText(analysis)} ${marginsView(analysis)}${remediesView(analysis)}
      ${section("Warnings", [...result.warnings, ...checks.fitWarnings, ...fits.warnings].map(plainWarning))}
      ${section("Findings", findingsOf(analysis))}
      ${section("Model", hasVariables(request) ? [modelText(request, result)] : [])}
      ${section("Methods", [text])}
      <h2>Results</h2>
      ${compared && isOfSides(analysis) ? html`<p>${comparisonText(analysis.request, compared)}</p>` : nothing}
      ${tablesOf(analysis, checks).map(table)} ${eventPictures(analysis, plots).map(picture)}
      ${makers.map((make) => picture(make(plots)))}
      ${familyFitsTables(fits).map(table)} ${allCurvePictures(request, fits).map((make) => picture(make(plots)))}
      <h2>Data</h2>
      ${membersOf(request).map(samples)}
      <h2>To repeat it</h2>
      <pre>${asCommand(request)}</pre>
      ${section("References", references)}
    </main>`,
  );
}
