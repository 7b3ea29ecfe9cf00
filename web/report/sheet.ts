// The layout of a page to sign, whatever its question.

import { html, nothing } from "lit";
import { VERSION } from "stress-strength";
import type { Picture } from "../plots/picture.ts";
import type { Plots } from "../ui/figure.ts";
import { documentOf, today } from "./document.ts";

export interface Sheet {
  title: string;
  /** If anything was drawn at random. */
  seed?: number;
  question: string;
  /** Whether the answer is a verdict. */
  judged: boolean;
  answer: unknown;
  findings: string[];
  pictures: Picture[];
  data?: unknown;
  assumptions: string[];
  checks: string[];
  cautions: string[];
}

const SIGNERS = ["Prepared by", "Approved by"];

export function sheetOf(sheet: Sheet, plots: Plots): string {
  const { title, seed, findings, pictures, data, cautions } = sheet;
  // A few bars need less.
  const heightOf = ({ options }: Picture) => Math.min(205, options(400).height ?? 205);
  const chart = (picture: Picture) => html`<figure>
    ${plots.draw(picture, pictures.length > 1 ? 400 : 800, heightOf(picture))}
    <figcaption>${picture.caption}</figcaption>
  </figure>`;
  const list = (texts: string[], kind = "") => texts.map((text) => html`<li class=${kind}>${text}</li>`);
  const signer = (role: string) => html`<div><span>${role}</span><span>Signature</span><span>Date</span></div>`;
  const seeded = seed === undefined ? "" : `, with seed ${seed}`;
  return documentOf(
    title,
    html`<main class="signed">
      <header>
        <h1>${title}</h1>
        <small>Computed on ${today()} by stress-strength ${VERSION}${seeded}.</small>
      </header>
      <section><h2>Question</h2><p>${sheet.question}</p></section>
      <section>
        <h2>${sheet.judged ? "Verdict" : "Answer"}</h2>
        <div>${sheet.answer}</div>
      </section>
      ${findings.length > 0 ? html`<section><h2>Findings</h2><ul>${list(findings)}</ul></section>` : nothing}
      <div class="chart">${pictures.map(chart)}</div>
      ${data ? html`<section><h2>Data</h2><div>${data}</div></section>` : nothing}
      <section><h2>Assumptions</h2><ul>${list(sheet.assumptions)}</ul></section>
      <section>
        <h2>Checks</h2>
        <ul>${list(sheet.checks)} ${cautions.length > 0 ? list(cautions, "caution") : list(["No warnings."])}</ul>
      </section>
      <div class="signatures">${SIGNERS.map(signer)}</div>
    </main>`,
    true,
  );
}
