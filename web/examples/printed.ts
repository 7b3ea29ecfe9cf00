// What the papers print for their examples, beside what the same data give here. docs/papers.md has the reasons.

import { html, nothing } from "lit";
import type { Request, Result, Side } from "stress-strength";
import { bySide, fingerprint, SIDES, withDefaults } from "stress-strength";
import { figure as digits, numeric, tableOf } from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import { isOfSides } from "../calculator/analysis.ts";
import { aside } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { exampleNamed } from "./examples.ts";

type Figure = [label: string, printed: string, ours: (result: Result) => number | undefined];

const parameter = (side: Side, name: string) => (result: Result) => result[side].parameters[name];

const PRINTED: Record<string, { remark: string; figures: Figure[] }> = {
  rao: {
    remark: "The paper lists its three estimates under the wrong names, and stops a little short of the maximum.",
    figures: [
      ["R(1,3)", "0.893191", (result) => result.reliability],
      ["Lower bound, rate taken as known", "0.841368", (result) => result.methods["wald-known-rate"]?.lower],
      ["Upper bound", "0.945014", (result) => result.methods["wald-known-rate"]?.upper],
      ["Strength's shape", "2.80609", parameter("strength", "shape")],
      ["Stress's shape", "1.00667", parameter("stress", "shape")],
      ["Common rate", "0.02098", parameter("strength", "rate")],
    ],
  },
  ashour: {
    remark: "The printed estimate is not the best fit: its log-likelihood is −23.629, against −23.605.",
    figures: [
      ["Strength's shape", "3.578", parameter("strength", "shape")],
      ["Strength's rate", "1.202", parameter("strength", "rate")],
      ["Stress's shape", "1.378", parameter("stress", "shape")],
      ["Stress's rate", "0.477", parameter("stress", "rate")],
    ],
  },
  mahmoudi: {
    remark: "The printed figures are from the paper's bootstrap, and its 2.5 is the true value, not an estimate.",
    figures: [
      ["R", "0.7566", (result) => result.reliability],
      ["Strength's shape", "6.206", parameter("strength", "shape")],
      ["Outliers' shape", "2.5", parameter("strength", "outlierShape")],
      ["Stress's shape", "1.7297", parameter("stress", "shape")],
    ],
  },
};

const questionOf = (request: Request) => {
  const { strength, stress, common, system, level, sided } = withDefaults(request);
  const sides = [strength, stress].map(({ name: _name, priors: _priors, ...own }) => own);
  return fingerprint({ ...bySide((side) => sides[SIDES.indexOf(side)] ?? {}), common, system, level, sided });
};

/** Nothing once the data or the model are no longer the paper's. */
export function printedView(key: string | undefined, analysis: Analysis): unknown {
  if (!isOfSides(analysis)) return nothing;
  const { request, result } = analysis;
  const [printed, example] = [PRINTED[key ?? ""], exampleNamed(key)];
  if (!printed || !example || request.dependence) return nothing;
  if (questionOf(request) !== questionOf(example.request as Request)) return nothing;
  const rows = printed.figures.map(([label, text, ours]) => {
    const value = ours(result);
    return [
      label,
      numeric(Number(text), text),
      numeric(value, digits(value, Math.max(4, text.replace(/^[0.]+|\./g, "").length))),
    ];
  });
  return html`<div class="stack tight">
    ${tableView(tableOf("The paper's figures beside ours", ["Quantity", "Printed", "Ours"], rows))}
    ${aside(printed.remark)}
  </div>`;
}
