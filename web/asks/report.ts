// The page to sign, for limits, an allowable, trials or a plan.

import { html, nothing } from "lit";
import type { AllowableRequest, AnyResult, EventRequest, QuestionKind, Sample, Variable } from "stress-strength";
import { basisOptionsOf, kindOf, samplesOf, variablesOf } from "stress-strength";
import { BASIS_CHECK_TITLES, levelText, limitsText, oneLine, plainWarning } from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import type { Scene } from "../calculator/form.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { isTyped } from "../draft/draft.ts";
import { sourceOf } from "../draft/sources.ts";
import { sheetOf } from "../report/sheet.ts";
import { checkTexts } from "../report/signed.ts";
import { listedView } from "../report/variables.ts";
import { loadPlots } from "../ui/figure.ts";
import { type Worded, warningsOf, wordsFor, wordsView } from "./worded.ts";

const TITLES: Record<QuestionKind, string> = {
  reliability: "Reliability report",
  limits: "Report on limits",
  allowable: "Report on an allowable",
  trials: "Report on trials",
  plan: "Test plan",
};

/** Characters of the values that fit the page. */
const ROOM = 900;

function questionText({ request }: Worded): string {
  const { target, level = 0.95 } = request as EventRequest;
  const confidence = `${levelText(level)} confidence`;
  const kind = kindOf(request);
  if (kind === "allowable") return "Which strength can nearly every part be relied on to exceed?";
  if (kind === "plan") return `How many tests would show, with ${confidence}, that R is at least ${target}?`;
  if (kind === "trials")
    return target
      ? `Do the trials show, with ${confidence}, that R is at least ${target}?`
      : "What R do the trials show?";
  const within = limitsText(request as EventRequest, "within");
  return (
    `The values must be ${within}. ` +
    `${target ? `With ${confidence}, are at least ${levelText(target)} so?` : "What share is not?"}`
  );
}

/** Batch by batch, if there are any. */
function samplesView(samples: Sample[], room: number): unknown {
  const { values = [], batches } = (samples.length === 1 && samples[0]) || {};
  const names = [...new Set(batches?.map(String))];
  if (names.length < 2 || names.length > 10) return listedView(samples, room);
  const ofBatch = (name: string) => [{ values: values.filter((_, i) => `${batches?.[i]}` === name) }];
  return names.map((name) => html`<p>Batch ${name}: ${listedView(ofBatch(name), room / names.length)}</p>`);
}

function dataView({ request }: Worded, { form: { editor } }: Scene<Worded>, own?: Variable): unknown {
  const samples = samplesOf(own ?? {});
  if (!samples.some(({ values }) => values)) return undefined;
  const { pool = [] } = basisOptionsOf(request as AllowableRequest);
  const room = ROOM / (1 + pool.length);
  const source = sourceOf(editor.draft, "strength");
  const edited = isTyped(editor.draft.strength.data[0]?.values) ? ", edited" : "";
  const others = pool
    .slice(0, 8)
    .map((other) => html`<p>Condition ${other.name}: ${listedView(samplesOf(other), room)}</p>`);
  return html`${source ? html`<p>From ${source.name}${edited}.</p>` : nothing} ${samplesView(samples, room)} ${others}`;
}

export async function reportOf(answer: Worded, scene: Scene<Worded>, picture?: MakePicture): Promise<string> {
  const [plots] = await Promise.all([loadPlots(), scene.checks.settled()]);
  const { request, result } = answer;
  const kind = kindOf(request);
  const words = wordsFor(answer);
  const own = variablesOf(request as EventRequest)[0]?.variable;
  const { checks = [], strength } = result as AnyResult;
  const listed = strength?.basis?.checks.list ?? [];
  const name = oneLine(own?.name);
  const drawn = kind === "plan" ? "simulation" in result : kind !== "trials";
  const cautions = [...checks.map(({ message }) => message), ...warningsOf(answer), ...scene.checks.fitWarnings];
  const sheet = {
    title: `${TITLES[kind]}${name && `: ${name}`}`,
    seed: drawn ? ((request as EventRequest).seed ?? 1) : undefined,
    question: questionText(answer),
    judged: words.verdict !== undefined,
    answer: html`${wordsView(answer)}<p><small>${words.method.join(" ")}</small></p>`,
    findings: [],
    pictures: picture ? [picture(plots)] : [],
    data: dataView(answer, scene, own),
    assumptions: words.assumptions,
    checks:
      kind === "limits"
        ? checkTexts(answer as Analysis, scene.checks)
        : listed.map((check) => `${BASIS_CHECK_TITLES[check.name]}: ${check.status}. ${check.message}`),
    cautions: cautions.map(plainWarning),
  };
  return sheetOf(sheet, plots);
}
