// Can I trust it?

import { html, nothing, type TemplateResult } from "lit";
import type { AnyRequest, Check, Comparison, FitReport } from "stress-strength";
import { FAMILIES, fieldOf, SIDES } from "stress-strength";
import {
  answersOf,
  boundedPairs,
  comparisonText,
  counted,
  familiesTable,
  familiesText,
  fitTable,
  headline,
  inWords,
  isKnown,
  membersOf,
  nameInSentence,
  narrowingText,
  otherWarnings,
  pairsTable,
  pairTitle,
  rankingTable,
  someInWords,
} from "stress-strength/report";
import type { Analysis, SidesAnalysis } from "../calculator/analysis.ts";
import { isOfSides } from "../calculator/analysis.ts";
import { isFromData, type Scene } from "../calculator/form.ts";
import { about, familiesPicture, figures, fitPictures } from "../calculator/pictures.ts";
import type { Slot } from "../draft/slots.ts";
import { called } from "../draft/slots.ts";
import { button } from "../ui/controls.ts";
import { figure } from "../ui/figure.ts";
import { later } from "../ui/later.ts";
import { activity, aside, prose, warnings } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import type { Task } from "../ui/task.ts";
import { acrossAnswers, onceAnswered, type Section } from "./places.ts";

const LOOKED_FOR: Record<Check["kind"], string> = {
  stray: "A value far from the rest, such as a typing slip",
  tail: "More weak parts or high loads than the curves allow",
  order: "Values that drift, or that follow one another",
  rounding: "Rounding that hides the scatter",
  family: "Another shape of curve that fits far better",
};

const hasValues = (request: AnyRequest) =>
  membersOf(request).some(({ samples }) => samples.some(({ mean }) => mean === undefined));

function checklist({ result }: Analysis): TemplateResult {
  const item = ([kind, text]: [string, string]) => {
    const sides = new Set(
      result.checks.flatMap((check) => (check.kind === kind ? called(fieldOf(check) as Slot) : [])),
    );
    const found = sides.size > 0;
    return html`<li class=${found ? "failed" : ""}>
      <span class="sign" aria-hidden="true">${found ? "!" : "–"}</span>
      <span>${text}${found ? html`: <b>found in ${inWords([...sides])}</b>` : nothing}</span>
    </li>`;
  };
  return html`<p>
      <b>${result.checks.length > 0 ? `${counted(result.checks.length, "check")} failed` : "No check has failed"}.</b>
      As far as your kind of data allows, they are searched for five things that would mislead the answer:
    </p>
    <ul class="checklist">${Object.entries(LOOKED_FOR).map(item)}</ul>
    <small>
      A check sees only what the values can show. A sorted list hides its order, and a small sample hides a rare kind
      of failure.
    </small>`;
}

function assumedView(analysis: Analysis, scene: Scene): TemplateResult {
  const { request, result } = analysis;
  if (isKnown(request, result))
    return html`<p>
      Nothing was estimated, so there is nothing to check. The answer is as good as the numbers that you gave.
    </p>`;
  const summary = html`<p>
    A mean and a standard deviation cannot be checked: they are taken to come from a bell-shaped curve. Give the values
    themselves, and they are searched for what would mislead the answer.
  </p>`;
  const unchecked = hasValues(request) ? nothing : summary;
  const { reach } = headline(request, result);
  const warned = otherWarnings(result).length + scene.checks.fitWarnings.length;
  return html`${hasValues(request) && isFromData(scene) ? checklist(analysis) : unchecked}
    ${warned > 0 ? html`<p><b>Read also the ${warned > 1 ? "warnings" : "warning"} under the answer.</b></p>` : nothing}
    ${reach ? prose(reach) : nothing}
    <p>
      <b>What only you can judge</b> is whether the tested parts and the measured loads are like those in service. The
      bound allows for how few they are, and not for how they were picked.
    </p>`;
}

/** Opening a check starts it, once the page has finished drawing. */
function startOnce(task: Task<unknown>, start: () => void): void {
  const unstarted = () => task.status === "idle" && !task.value && !task.error;
  if (unstarted()) queueMicrotask(() => unstarted() && start());
}

function fitView(analysis: Analysis, { checks }: Scene): TemplateResult {
  const start = () => checks.testFit(analysis);
  startOnce(checks.fit, start);
  const report = checks.fit.current;
  const tests = (found: FitReport) => html`${tableView(fitTable(found))}
    ${aside("A p-value below 0.05 speaks against a curve. A large one does not prove it, least of all in the tails.")}`;
  return html`<div class="pair">${figures(analysis, fitPictures(analysis))}</div>
    ${activity(checks.fit, start)} ${report && tests(report)}`;
}

/** Where a family is not known: those that the answer allows for. */
function triedView(analysis: Analysis): unknown {
  const { request, result } = analysis;
  if (!result.families?.auto || result.families.pairs.length < 2) return nothing;
  return html`${prose(familiesText(request, result))}
    ${figures(analysis, [familiesPicture(analysis)])} ${tableView(familiesTable(result))}
    <small>
      The bound allows for all of these, and gives less weight to those that fit less well. If you know a family from
      elsewhere, choose it: the bound is then tighter.
    </small>`;
}

function spreadPicture({ request, result }: SidesAnalysis, found: Comparison): unknown {
  const all = boundedPairs(found).map((pair) => ({
    ...pair.recommended,
    label: pairTitle(pair),
    leading: SIDES.every((side) => pair[side] === result[side].family),
    difference: pair.difference,
  }));
  const close = all.map(({ difference }) => difference).sort((a, b) => a - b)[7] ?? Infinity;
  const rows = all.filter((row, i) => i === 0 || i === all.length - 1 || row.leading || row.difference <= close);
  const caption = `Each row is a family for the strength and one for the stress, with the least favourable first.
    These are the best fits, and the extremes of ${all.length} plausible pairs. If they differ by more than you can
    accept, the data do not settle R.`;
  const picture = about(request, (plots) => plots.intervals("R among the plausible families", caption, rows));
  return rows.length > 0 ? figure([found], picture) : nothing;
}

function comparisonView(analysis: SidesAnalysis, { checks, form }: Scene): TemplateResult {
  const start = () => checks.compare(analysis);
  startOnce(checks.comparison, start);
  const found = checks.comparison.current;
  if (!found) return html`${activity(checks.comparison, start)}`;
  const [best] = found.pairs;
  const changes = SIDES.flatMap((side) =>
    FAMILIES.flatMap(({ name }) =>
      name === best?.[side] && name !== analysis.request[side].family ? [[`${side}.family`, name]] : [],
    ),
  );
  const take = () => form.editor.edit({ ...Object.fromEntries(changes), common: [] });
  const narrowing = narrowingText(found, analysis.result);
  const offer = best && !form.locked("family") && changes.length > 0;
  return html`${prose(comparisonText(analysis.request, found))} ${warnings(found.warnings)}
    ${spreadPicture(analysis, found)}
    <div>${offer ? button(`Use the best fit: ${pairTitle(best)}`, take) : nothing}</div>
    ${warnings(offer && narrowing ? [narrowing] : [])}
    ${tableView(pairsTable(found))} ${SIDES.map((side) => tableView(rankingTable(found, side)))}`;
}

/** With many variables there are too many sets of families to list, so the way to try others is not to name one. */
function unnamingView({ request, result }: Analysis, { form }: Scene): unknown {
  const named = membersOf(request, result).filter(
    ({ variable: { family, fixed, priors }, samples }) =>
      samples.length > 0 && family !== "auto" && !fixed && !priors && samples.every(({ mean }) => mean === undefined),
  );
  if (named.length === 0) return result.families?.pairs[1] ? nothing : html`<p>No other curves were tried.</p>`;
  const changes = Object.fromEntries(named.map(({ field }) => [`${field}.family`, "auto"]));
  const offer = button("Assume no one family", () => form.editor.edit(changes));
  return html`<p>
      The answer takes your word for the family of ${someInWords(named.map(nameInSentence))}. Unless that is known from
      elsewhere, let the usual families be tried. The bound then allows for all that fit.
    </p>
    <div>${form.locked("family") || !form.shows("data") ? nothing : offer}</div>`;
}

const otherCurvesView = (analysis: Analysis, scene: Scene): TemplateResult =>
  html`${triedView(analysis)}
    ${isOfSides(analysis) ? comparisonView(analysis, scene) : unnamingView(analysis, scene)}`;

function coverageView({ request, result }: Analysis, { checks }: Scene): TemplateResult {
  const methods = answersOf(result).flatMap(([name, answer]) => (answer.lower === undefined ? [] : [name]));
  if (methods.length === 0) return html`<p>No method gives an interval here, so there is none to check.</p>`;
  const start = () => checks.planCoverage(request, methods);
  startOnce(checks.coverage, start);
  const study = checks.coverage.current;
  return html`<p>
      The page makes up 2,000 data sets like yours from the fitted curves, where the true R is known, and answers each.
      An honest interval holds the true R as often as its confidence level says.
    </p>
    ${activity(checks.coverage, start)}
    ${study && html`<stress-strength-run .request=${study}></stress-strength-run>`}`;
}

const loadFits = () => import("../fits/view.ts");

const ofData = { place: "trust", applies: isFromData } as const;

export const TRUST: Section[] = [
  { place: "trust", panels: ["fit"], title: "What was checked", leads: true, view: acrossAnswers(assumedView) },
  { ...ofData, panels: ["fit"], title: "Do the curves fit the data?", view: onceAnswered(fitView) },
  {
    ...ofData,
    panels: ["compare"],
    title: "Would other curves give another answer?",
    view: onceAnswered(otherCurvesView),
  },
  {
    ...ofData,
    panels: ["compare"],
    title: "Families side by side",
    view: acrossAnswers((analysis, scene) => later(loadFits, ({ fitsView }) => fitsView(analysis, scene))),
  },
  { ...ofData, panels: ["coverage"], title: "Is the confidence as high as it says?", view: onceAnswered(coverageView) },
];
