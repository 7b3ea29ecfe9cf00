// Basis and characteristic values in words, with the checks that go with them.
import { basisOptionsOf, samplesOf } from "../../request/complete.ts";
import type { AllowableRequest } from "../../request/questions.ts";
import type { AllowableResult, Basis, BasisCheck } from "../../result.ts";
import { inWords } from "../../text.ts";
import { familyInSentence } from "../families.ts";
import { figure, levelText, percent, pValueText } from "../format.ts";
import { someInWords } from "../members.ts";
import { sampleText } from "../model-text.ts";
import { basisFigures, basisText } from "../requirement.ts";
import { amount, conversionText, oneLine } from "../subject.ts";
import { bound, numeric, type Table, tableOf } from "../table.ts";
import { sentences, type Words } from "./words.ts";

export const BASIS_CHECK_TITLES: Record<BasisCheck["name"], string> = {
  "outliers-within-batch": "Outliers in a batch",
  outliers: "Outliers",
  batches: "Batches alike",
  normal: "Normal fit",
  weibull: "Weibull fit",
  lognormal: "Lognormal fit",
  "batch-variances": "Scatter of the batches",
  "batch-count": "Enough batches",
  specimens: "Enough specimens",
  "pooled-normal": "Pooled normal fit",
  "condition-variances": "One sd for the conditions",
  "condition-cvs": "One cv for the conditions",
};

export function basisChecksTable({ checks }: Basis): Table {
  const rows = checks.list.map(({ name, status, statistic, pValue, message }) => [
    { value: name, text: `${BASIS_CHECK_TITLES[name]} (${name})`, plain: BASIS_CHECK_TITLES[name] },
    status,
    numeric(statistic),
    numeric(pValue, pValueText(pValue)),
    message,
  ]);
  return tableOf("The checks of the basis values", ["Check", "Outcome", "Statistic", "p-value", "Finding"], rows);
}

/** "Checks: 4 passed; failed: outliers; overridden: batches alike." */
export function basisChecksText({ checks: { list } }: Basis): string {
  const titles = (status: BasisCheck["status"]) =>
    list.flatMap((own) =>
      own.status === status ? BASIS_CHECK_TITLES[own.name].replace(/^[^W]/, (x) => x.toLowerCase()) : [],
    );
  const parts = (["passed", "failed", "overridden"] as const).map(
    (status) => titles(status).length > 0 && `${status}: ${inWords(titles(status))}`,
  );
  return list.length > 0 ? `Checks ${sentences(parts).join("; ")}.` : "";
}

function dataText({ strength }: AllowableRequest, { sample, unit, strength: { converted } }: AllowableResult): string {
  const samples = samplesOf(strength);
  if (samples.length === 0) return "";
  const summary =
    sample &&
    `, with mean ${amount(sample.mean, { unit }, 4)} and sd ${amount(sample.sd, { unit }, 3)}` +
      (sample.mean > sample.sd && !converted?.offset ? ` (a cv of ${percent(sample.sd / sample.mean)})` : "");
  return `${oneLine(strength.name) || "Strength"}: ${inWords(samples.map(sampleText))}${summary ?? ""}.`;
}

function assumedFamily({ strength: { family = "auto" } }: AllowableRequest, { strength }: AllowableResult): string {
  const { used } = strength.basis;
  if (used === "ranks") return "";
  if (used === "hanson-koopmans")
    return "The logarithm of the strength's distribution function is concave, as it is for most families.";
  return used === "family" && family === "auto"
    ? "The strength follows one of the usual families, also in the tail."
    : `The strength is ${familyInSentence(strength.family)}, also in its tail.`;
}

export function allowableWords(request: AllowableRequest, result: AllowableResult): Words {
  const { basis } = result.strength;
  const [first, ...more] = basisFigures(basis, result);
  const { content, level = 0.95, pooled, checks, batches } = basis;
  const overridden = checks.list.flatMap(({ name, status }) =>
    status === "overridden" ? `“${BASIS_CHECK_TITLES[name]}”` : [],
  );
  const rows = (
    content === undefined
      ? ([
          ["B-basis", 0.9, basis.b],
          ["A-basis", 0.99, basis.a],
        ] as const)
      : ([["Characteristic value", content, basis.value]] as const)
  ).map(([title, share, value]) => [
    title,
    numeric(share, levelText(share)),
    numeric(level, levelText(level)),
    bound(value, "down"),
  ]);
  const parameters = Object.entries(result.shape ? result.strength.parameters : {}).map(
    ([name, x]) => `${name} ${figure(x)}`,
  );
  return {
    caption: first?.title ?? "",
    figure: first?.value ?? "",
    remark: first?.remark ?? "",
    lines: sentences([
      ...more.map(({ title, value, remark }) => `${title}: ${value} (${remark}).`),
      `${basis.why} ${basisText(result)}`.trim(),
      // If it fails, it is a warning.
      checks.list.find(({ name, status }) => name === "specimens" && status === "passed")?.message,
    ]),
    method: sentences([
      dataText(request, result),
      conversionText(result),
      pooled && `It is pooled with ${someInWords(pooled.map((name) => oneLine(name)))}.`,
      basis.used === "family" &&
        parameters.length > 0 &&
        `The fit is ${familyInSentence(result.strength.family)}, with ${inWords(parameters)}.`,
      `${basisOptionsOf(request).method}`.startsWith("cmh-17") &&
        "The procedure is that of CMH-17, volume 1, chapter 8.",
    ]),
    assumptions: sentences([
      assumedFamily(request, result),
      batches
        ? "The batches are a random sample of those in service."
        : "The values are a random sample of one population.",
      pooled && "The pooled conditions fail in the same way, and scatter alike.",
      overridden.length > 0 &&
        `${inWords(overridden)} ${overridden.length > 1 ? "were" : "was"} overridden, on the analyst's own judgement.`,
    ]),
    tables: [
      tableOf(
        "The allowable",
        ["Value", "Share that exceeds it", "Confidence", result.unit ? `In ${oneLine(result.unit)}` : "Strength"],
        rows,
      ),
      basisChecksTable(basis),
    ],
  };
}
