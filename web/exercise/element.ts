// <stress-strength-exercise>. This is only its shell, so that a page without an exercise runs none of the rest.
import { html, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import type { AnyRequest } from "stress-strength";
import { define, Root } from "../ui/base.ts";
import { problem } from "../ui/messages.ts";

class ExerciseElement extends Root {
  @property() request?: AnyRequest | string;
  @property() ask?: string;
  @property() given?: string;
  @property() divisor?: string;
  @property() tolerance?: string;
  @property() attempts?: string;
  @property() heading?: string;
  @property() story?: string;
  /** Set by a site that knows who is reading. Otherwise the student is asked. */
  @property() student?: string;

  protected content(): TemplateResult {
    const { request, ask, given, divisor, tolerance, attempts, heading, story, student } = this;
    const attributes = { request, ask, given, divisor, tolerance, attempts, heading, story };
    const sheet = () =>
      import("./sheet.ts").then(({ sheetView }) => sheetView(attributes, { student: student || undefined }), problem);
    return html`<div class="root">${guard([...Object.values(attributes), student], () => until(sheet()))}</div>`;
  }
}

define("stress-strength-exercise", ExerciseElement);
