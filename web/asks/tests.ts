// The forms of tests that were made and of tests that are planned, and what follows their answers.

import { html, nothing, type TemplateResult } from "lit";
import type { AnyRequest, Side, TrialsPlanRequest } from "stress-strength";
import { SIDES } from "stress-strength";
import { capital, modelText, operatingTable, optionsTable } from "stress-strength/report";
import { type Form, lockable } from "../calculator/form.ts";
import { SYSTEM, targetField } from "../calculator/option-groups.ts";
import type { OptionGroup } from "../calculator/options.ts";
import type { MakePicture } from "../calculator/pictures.ts";
import { givenView } from "../calculator/side.ts";
import { sideUnitField } from "../calculator/unit-fields.ts";
import { type Changes, type Draft, givenOf, isEmpty, textFor, valueAt } from "../draft/draft.ts";
import { withGiven } from "../draft/given.ts";
import { LABELS } from "../draft/labels.ts";
import { levelField, sidedField } from "../form/method-fields.ts";
import { acrossAnswers, type Section } from "../places/places.ts";
import type { PlanAnswer } from "../questions/plan.ts";
import type { QuestionForm } from "../questions/question.ts";
import type { TrialsAnswer } from "../questions/trials.ts";
import { checkbox, field, segments, titled } from "../ui/controls.ts";
import { aside, prose } from "../ui/messages.ts";
import { tableView } from "../ui/table.ts";
import { ASSUMED, takenAway, WORKED } from "./places.ts";

const measures = ({ form }: Draft) => Boolean(form.sides?.length || form.own?.model);

const SHAPE =
  "The shape must be known from elsewhere. It is about 1.2 over the strength's coefficient of variation. If " +
  "in doubt, take a low one.";

const OVERLOAD: OptionGroup = {
  title: "Overload",
  purpose: "Trials at more than the service load count for more",
  fields: /^overload/,
  view(form) {
    if (measures(form.editor.draft)) return aside("This is for trials that pass or fail.");
    const fields = [
      field(form.editor, "overload.factor", "Test load ÷ service load", { placeholder: "e.g. 1.3" }),
      field(form.editor, "overload.shape", "Weibull shape of the strength", { placeholder: "e.g. 8" }),
    ];
    return html`${lockable(form, "data", fields, "row fields")}
      ${aside(SHAPE)}`;
  },
  hints(draft) {
    const factor = textFor(valueAt(draft, "overload.factor"));
    return [!measures(draft) && valueAt(draft, "overload") && (factor ? `${factor} times the load` : "no load yet")];
  },
};

const INTERVAL: OptionGroup = {
  title: "Interval",
  purpose: "An upper bound as well",
  fields: /^sided/,
  view: (form) => lockable(form, "level", sidedField(form.editor), "row"),
  hints: ({ sided }) => [sided === "two" && "two-sided"],
};

const demandsView = (form: Form, target: unknown): unknown =>
  form.shows("options")
    ? html`<div class="row fields">${target} ${lockable(form, "level", levelField(form.editor))}</div>`
    : nothing;

export const TRIALS_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows } = form;
    const counts = [
      field(editor, "trials.n", "Units tested", { as: "count", needed: "how many units were tested" }),
      field(editor, "trials.failures", "Units that failed", { as: "count", placeholder: "0" }),
    ];
    return html`${shows("data") ? lockable(form, "data", counts, "row fields") : nothing}
      ${demandsView(form, targetField(form))}`;
  },
  options: [OVERLOAD, INTERVAL],
};

export const trialsSections = (
  pictureOf: (answer: TrialsAnswer) => MakePicture | undefined,
): Section<TrialsAnswer>[] => [ASSUMED, ...WORKED, ...takenAway(pictureOf)];

const KINDS = { trials: "Pass or fail", specimens: "Measure the strength" };

const KIND_NOTES = {
  trials: "Each unit meets the load once, and holds or fails. That needs no guess, but many units.",
  specimens: "Each specimen is loaded until it breaks. That needs far fewer, but a guess of what you will find.",
};

/** A guess starts as a normal strength against one load. What was entered for either kind stays. */
function kindChanges(draft: Draft, kind: keyof typeof KINDS): Changes {
  if (kind === "trials") return { "form.sides": [], "form.own": undefined };
  const fresh = isEmpty(draft.strength) && {
    ...withGiven(draft, "strength", "moments"),
    ...withGiven(draft, "stress", "constant"),
    tested: ["strength"],
  };
  return { "form.sides": [...SIDES], ...fresh };
}

function guessView(form: Form, side: Side): TemplateResult {
  const { draft, edit } = form.editor;
  const number = givenOf(draft[side]) === "constant";
  const ways = titled({ constant: "Number", moments: "Distribution" });
  const menu = segments("Given as", "given-stress", number ? "constant" : "moments", ways, (way) =>
    edit(withGiven(draft, side, way)),
  );
  const tested = valueAt(draft, "tested") as string[];
  const toggle = (on: boolean) => edit({ tested: on ? [...SIDES] : ["strength"] });
  const measured = checkbox("As many loads are to be measured", tested.includes("stress"), toggle);
  return html`<section class="side ${side} stack tight">
    <div class="side-head">
      <span class="side-name">${side === "strength" ? "Guessed strength" : capital(side)}</span>
      ${lockable(form, "data", sideUnitField(form.editor, side))}
    </div>
    ${side === "stress" ? html`<div class="given">${lockable(form, "data", menu)}</div>` : nothing}
    ${givenView(form, side)} ${side === "stress" && !number ? lockable(form, "data", measured) : nothing}
  </section>`;
}

function testView(form: Form): unknown {
  const { editor } = form;
  const { draft } = editor;
  const power = field(editor, "power", "Wanted chance of passing", { as: "share", placeholder: "0.8" });
  const model = draft.form.own?.model as AnyRequest | undefined;
  const guesses = () =>
    model ? aside(`The model is kept as it came. ${modelText(model)}`) : SIDES.map((side) => guessView(form, side));
  if (measures(draft)) return html`${guesses()} ${lockable(form, "level", power, "row fields")}`;
  const guessed = valueAt(draft, "reliability") !== undefined;
  const fields = [
    field(editor, "failures", LABELS.failures, { as: "count", placeholder: guessed ? "as needed" : "0" }),
    field(editor, "reliability", LABELS.reliability, { as: "share", placeholder: "optional" }),
    guessed || valueAt(draft, "power") ? power : nothing,
  ];
  return lockable(form, "data", fields, "row fields");
}

const IN_SERVICE: OptionGroup = {
  ...SYSTEM,
  view: (form) => (form.editor.draft.form.sides?.length ? SYSTEM.view(form) : aside("This is for a guessed strength.")),
  hints: (draft) => (draft.form.sides?.length ? SYSTEM.hints(draft) : []),
};

export const PLAN_FORM: QuestionForm = {
  fields(form) {
    const { editor, shows } = form;
    const kind = measures(editor.draft) ? "specimens" : "trials";
    const menu = segments("Kind of test", "test-kind", kind, titled(KINDS), (own) =>
      editor.edit(kindChanges(editor.draft, own)),
    );
    const target = field(editor, "target", LABELS.target, {
      as: "share",
      placeholder: "e.g. 0.999",
      needed: "the R that is to be shown",
    });
    const kinds = lockable(form, "data", html`<div class="given">${menu}</div> ${aside(KIND_NOTES[kind])}`);
    return html`${demandsView(form, lockable(form, "target", target))}
      ${shows("data") ? [kinds, testView(form)] : nothing}`;
  },
  options: [OVERLOAD, IN_SERVICE],
};

const WITH_FAILURES =
  "A plan that allows failures takes more trials, but a good design is likelier to pass it. Choose before " +
  "the test begins.";

const WRONG_GUESS =
  "A wider margin or a narrower scatter needs fewer specimens. This is what becomes of the plan if the " +
  "guess is wrong.";

function othersView({ request, result }: PlanAnswer): TemplateResult {
  if ("options" in result)
    return html`${prose(WITH_FAILURES)}
      ${tableView(optionsTable(request as TrialsPlanRequest, result))}`;
  return html`${prose(WRONG_GUESS)}
    ${tableView(operatingTable(result))}`;
}

export const planSections = (pictureOf: (answer: PlanAnswer) => MakePicture): Section<PlanAnswer>[] => [
  ASSUMED,
  ...WORKED,
  { place: "change", panels: ["design"], title: "Other plans", leads: true, view: acrossAnswers(othersView) },
  ...takenAway(pictureOf),
];
