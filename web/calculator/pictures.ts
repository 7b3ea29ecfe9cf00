// The pictures of an analysis, by the panel that shows them.

import type { TemplateResult } from "lit";
import type {
  AnyRequest,
  AnyResult,
  ByVariable,
  EventResult,
  MethodName,
  Request,
  Sample,
  Side,
  Sides,
  Variable,
} from "stress-strength";
import { bySide, hasVariables, SIDES, samplesOf, variableAt, variablesOf, withConversions } from "stress-strength";
import type { Subject } from "stress-strength/report";
import {
  answersOf,
  capital,
  failureBand,
  familyTitle,
  fitsOf,
  grouped,
  intervalsText,
  isPastBillion,
  lacksFailures,
  memberTitle,
  methodTitle,
  showsFailure,
  subjectOf,
  subjectText,
} from "stress-strength/report";
import type { Slot } from "../draft/slots.ts";
import { called, readAs } from "../draft/slots.ts";
import type { Picture } from "../plots/picture.ts";
import type { Plots } from "../ui/figure.ts";
import { figure } from "../ui/figure.ts";
import type { Analysis, SidesAnalysis } from "./analysis.ts";
import { isOfSides } from "./analysis.ts";

export type MakePicture = (plots: Plots) => Picture;

export const figures = ({ result }: Analysis, pictures: MakePicture[]): TemplateResult[] =>
  pictures.map((make) => figure([result], make));

/** For a picture whose axes do not name the two sides. */
export const about =
  (request: AnyRequest, make: MakePicture): MakePicture =>
  (plots) => ({ ...make(plots), subject: subjectText(subjectOf(request)) });

/** For a plot of one variable. Plots know two sides, so a named variable lends its name and its unit to both. */
export function subjectAt(request: AnyRequest, slot: string): Subject {
  const own = variablesOf<ByVariable<Variable>>(request).find(({ field }) => field === slot);
  if (!own || !hasVariables(request)) return subjectOf(request);
  return { ...bySide(() => memberTitle(own)), unit: own.variable.unit ?? "" };
}

/** The curves are of what is in service, which with repeated loads is the largest of them. */
function inService(request: Request): Subject {
  const subject = subjectOf(request);
  const { repeats = 1 } = request.stress;
  return repeats > 1 ? { ...subject, stress: `${subject.stress}, worst of ${grouped(repeats)}` } : subject;
}

/** The values that count, in the unit of the result, as its curves are. */
function samplesIn({ request, result }: SidesAnalysis): Sides<Sample[]> {
  const converted = withConversions(
    request,
    bySide((side) => result[side].converted),
  );
  const counted = (side: Side) => (sample: Sample, index: number) => {
    const { values = [], span = [1, values.length], exclude = [] } = sample;
    const log = result.plots?.logs?.find((own) => own.side === side && own.sample === index);
    if (!log && !sample.span && exclude.length === 0) return sample;
    const kept = log?.peaks.map((place) => values[place] as number);
    return {
      ...sample,
      values: kept ?? values.slice((span[0] as number) - 1, span[1]).filter((x) => !exclude.includes(x)),
    };
  };
  return bySide((side) => samplesOf(converted[side]).map(counted(side)));
}

export function mainPicture(analysis: Analysis): MakePicture | undefined {
  if (!isOfSides(analysis)) return undefined;
  const { request, result } = analysis;
  const curves = result.plots?.densities;
  if (!curves || curves.x.length < 2 || result.trials || lacksFailures(request, result)) return undefined;
  const data = samplesIn(analysis);
  const sampled = SIDES.some((side) => data[side].length > 0);
  const band = failureBand(curves, result.plots?.tails);
  return (plots) => plots.densities(curves, { subject: inService(request), data: sampled ? data : undefined, band });
}

export function tailPicture(analysis: Analysis): MakePicture | undefined {
  if (!isOfSides(analysis)) return undefined;
  const { request, result } = analysis;
  const { tails, densities } = result.plots ?? {};
  if (!tails || tails.x.length < 2 || lacksFailures(request, result)) return undefined;
  // Under limits or repeats, the data are not from the distribution in service.
  const pointsOf = (side: Side) =>
    request[side].limits || (request[side].repeats ?? 1) > 1 ? undefined : result.plots?.[side]?.points;
  const view = {
    subject: inService(request),
    points: bySide(pointsOf),
    constants: { strength: densities?.constantStrength, stress: densities?.constantStress },
    floor: Math.min(1e-3, 10 ** Math.floor(Math.log10(result.failureProbability / 10))),
  };
  return (plots) => plots.tails(tails, view);
}

/** Whether the failure region is too small to see under the densities, so that the tails are the picture to show. */
export function prefersTails(analysis: Analysis): boolean {
  const curves = analysis.result.plots?.densities;
  return (
    curves !== undefined && !showsFailure(curves, analysis.result.plots?.tails) && tailPicture(analysis) !== undefined
  );
}

/** Those of what only some models have: outliers, pairs and repeated loads. */
export function modelPictures(analysis: Analysis): MakePicture[] {
  if (!isOfSides(analysis)) return [];
  const { request, result } = analysis;
  const subject = subjectOf(request);
  const { dependence, byRepeats = [] } = result;
  const pairs = (samples = samplesIn(analysis)) => bySide((side) => samples[side][0]?.values ?? []);
  const overLoads: MakePicture = (plots) => plots.repeats(result, request.stress.repeats ?? 1);
  return [
    ...SIDES.filter((side) => result[side].units).map(
      (side) => (plots: Plots) => plots.outliers(result, side, subject),
    ),
    ...(dependence?.pairs ? [(plots: Plots) => plots.pairs(pairs(), dependence.tau, subject)] : []),
    ...(byRepeats.length > 1 && !isPastBillion(byRepeats.at(-1)?.failureProbability)
      ? [about(request, overLoads)]
      : []),
  ];
}

const answered = (result: AnyResult) => answersOf(result).filter(([, answer]) => answer.estimate !== undefined);

const DRAWS: Partial<Record<MethodName, string>> = { bayes: "The posterior of R", gpq: "The simulated values of R" };

export function methodPictures({ request, result }: Analysis): MakePicture[] {
  const { mleDistribution } = result;
  const rows = answered(result).map(([name, answer]) => ({
    ...answer,
    label: methodTitle(name, answer.method),
    leading: name === "recommended",
  }));
  // The parametric bootstraps share their draws, so one histogram serves them.
  const draws = new Map<string, MakePicture>();
  for (const [name, { histogram, ...answer }] of answered(result)) {
    const title = DRAWS[answer.method ?? name] ?? `${methodTitle(answer.method ?? name)}: the draws`;
    if (histogram && !isPastBillion(answer.failureUpper) && !draws.has(`${histogram.counts}`))
      draws.set(`${histogram.counts}`, (plots) => plots.histogram(title, { ...answer, histogram }));
  }
  const together: MakePicture = (plots) =>
    plots.intervals("R by each method", `The methods' estimates, with ${intervalsText(request, result)}.`, rows);
  return [
    ...(rows.some(({ lower }) => lower !== undefined) ? [together] : []),
    ...draws.values(),
    ...(mleDistribution ? [(plots: Plots) => plots.exactDensity(mleDistribution, result.reliability)] : []),
  ].map((make) => about(request, make));
}

export function familiesPicture({ request, result }: Analysis): MakePicture {
  const rows = ((result as EventResult).families?.pairs ?? []).map((pair, i) => ({
    ...pair,
    estimate: pair.reliability,
    label: variablesOf(pair)
      .map(({ variable }) => familyTitle(variable))
      .join(" / "),
    leading: i === 0,
  }));
  const bounds = intervalsText(request, result);
  const names = variablesOf(result.families?.pairs[0] ?? {}).map(({ key }) => key);
  const [order, set] = hasVariables(request)
    ? [`The families of ${names.join(" / ")}`, "combination"]
    : ["Strength's family / stress's family", "pair"];
  const caption = `${order}, from the best fit down, with ${bounds}.`;
  return about(request, (plots) => plots.intervals(`R under each plausible ${set}`, caption, rows));
}

export const fitPictures = ({ request, result }: Analysis): MakePicture[] =>
  fitsOf(result).flatMap(({ field, variable: { family } }) => {
    const paper = variableAt(result.plots, field);
    if (!paper || paper.points.x.length < 2) return [];
    return (plots: Plots) =>
      plots.probability(readAs(field as Slot), familyTitle(family), paper, subjectAt(request, field));
  });

export const posteriorPictures = ({ request, result }: Analysis): MakePicture[] =>
  fitsOf(result).flatMap(({ field }) =>
    Object.entries(variableAt(result.methods.bayes, field) ?? {}).flatMap(([name, { histogram, ...own }]) => {
      if (!histogram) return [];
      const title = `The posterior of ${called(field as Slot)}'s ${name}`;
      return about(request, (plots) => plots.histogram(title, { ...own, histogram }, { label: capital(name) }));
    }),
  );
