// The part of a study's grid that varies any other field.

import { html, nothing, type TemplateResult } from "lit";
import type { Variation } from "stress-strength";
import { capital, counted, settingText } from "stress-strength/report";
import { type Draft, type Editor, isTyped, textFor } from "../draft/draft.ts";
import { LABELS } from "../draft/labels.ts";
import { estimated } from "../draft/parameters.ts";
import { readable } from "../draft/parsed.ts";
import { isEvent, kindOfSlot, nameOf, type Slot, slotsOf, variableIn } from "../draft/slots.ts";
import { button, checkbox, field, select } from "../ui/controls.ts";
import { PLANS } from "./schemes.ts";

interface Offer {
  paths: string[];
  title: string;
  example: string;
  /** Whether each value is a list. */
  list?: boolean;
}

/** Those fields of a plan that are worth varying. */
const OF_A_PLAN: Record<string, Omit<Offer, "paths" | "title">> = {
  removals: { example: "5, 0*4; 0*4, 5", list: true },
  censorAt: { example: "2; 3; none", list: true },
  inspectAt: { example: "1, 2; 1, 2, 3", list: true },
  loads: { example: "1, 1, 1; 1, 2, 3", list: true },
  time: { example: "1, 2, 4" },
  stop: { example: "first, last" },
  groupSize: { example: "1, 3, 5" },
  setSize: { example: "2, 3, 4" },
  resolution: { example: "0.1, 0.5, none" },
};

const ANOTHER = "another";

function offersOf(draft: Draft, slot: Slot): Offer[] {
  const { data, constant, fixed = {}, priors } = variableIn(draft, slot);
  const offer = (path: string, title: string, example: string, list?: boolean) => ({
    paths: [path],
    title,
    example,
    list,
  });
  if (constant !== undefined) return [offer("constant", "value", "1, 2, 3")];
  const plan = data.length === 1 ? PLANS[data[0]?.scheme ?? "units"] : [];
  return [
    ...plan.flatMap((key) => {
      const own = OF_A_PLAN[key];
      return own ? { ...own, paths: [`data.${key}`], title: LABELS[key as keyof typeof LABELS] } : [];
    }),
    ...estimated(draft, slot).map(({ name, role }) => {
      const prior = priors?.[name];
      return (prior ? "gamma" in prior : role === "positive")
        ? offer(`priors.${name}.gamma`, `gamma prior for ${name}`, "0.01, 0.01; 2, 1", true)
        : offer(`priors.${name}.normal`, `normal prior for ${name}`, "0, 10; 1, 0.5", true);
    }),
    ...Object.keys(fixed).map((name) => offer(`fixed.${name}`, `known ${name}`, "1, 2, 3")),
    ...(slot === "stress" ? [offer("repeats", LABELS.repeats, "1, 10, 100")] : []),
    ...(variableIn(draft, slot).outliers ? [offer("outliers", LABELS.outliers, "1, 2")] : []),
  ];
}

/** What several variables have is also offered for all of them at once. */
function allOffers(draft: Draft): Offer[] {
  const owned = slotsOf(draft).flatMap((slot) => offersOf(draft, slot).map((offer) => ({ slot, offer })));
  const under = (owner: string, own: typeof owned): Offer => {
    const { offer } = own[0] as (typeof owned)[number];
    const title = `${owner}: ${offer.title.replace(/^[A-Z]/, (first) => first.toLowerCase())}`;
    return { ...offer, title, paths: own.map(({ slot }) => `${slot}.${offer.paths}`) };
  };
  const shared = owned.flatMap((own) => {
    const alike = owned.filter(({ offer }) => `${offer.paths}` === `${own.offer.paths}`);
    return alike.length > 1 && alike[0] === own ? under(isEvent(draft) ? "All" : "Both sides", alike) : [];
  });
  const theta = `dependence.${draft.dependence?.theta === undefined ? "truth" : "theta"}`;
  return [
    { paths: ["level"], title: LABELS.level, example: "0.9, 0.95" },
    ...(draft.dependence ? [{ paths: [theta], title: "True theta", example: "1, 2, 4" }] : []),
    ...shared,
    ...owned.map((own) => under(kindOfSlot(own.slot) === "variable" ? nameOf(own.slot) : capital(own.slot), [own])),
    { paths: ["replicates"], title: LABELS.replicates, example: "200, 1000" },
  ];
}

const valuesOf = ({ values }: Variation) => readable<unknown[]>(values, "") ?? [];

/** By how much these rows multiply the designs. */
export const variedCount = ({ grid }: Draft): number =>
  (grid?.vary ?? []).reduce((count, own) => count * ((!own.inStep && valuesOf(own).length) || 1), 1);

function entryFields(editor: Editor, offers: Offer[], entries: Variation[], row: number): TemplateResult {
  const entry = entries[row] as Variation;
  const path = `grid.vary[${row}]`;
  const offer = isTyped(entry.field) ? undefined : offers.find(({ paths }) => `${paths}` === `${entry.field}`);
  const choose = (chosen: string) => {
    const own = offers.find(({ paths }) => `${paths}` === chosen);
    editor.edit({
      [`${path}.field`]: own?.paths ?? { typed: textFor(entry.field), as: "names" },
      [`${path}.values`]: { typed: textFor(entry.values), as: "settings", list: own?.list },
    });
  };
  const options = [
    ...offers.map(({ paths, title }) => [`${paths}`, title] as const),
    [ANOTHER, "Another field"] as const,
  ];
  const list = offer ? offer.list : isTyped(entry.values) && entry.values.list;
  const values = field(editor, `${path}.values`, "Values", {
    as: "settings",
    list: true,
    placeholder: offer && `such as ${offer.example}`,
    changes: (value) => ({ [`${path}.values`]: { typed: value?.typed ?? "", as: "settings", list } }),
  });
  const read = valuesOf(entry).map((value) => settingText(value));
  const others = entries.filter((_, i) => i !== row).map((own, i) => (i === 0 ? { ...own, inStep: undefined } : own));
  const step = (on: boolean) => editor.edit({ [`${path}.inStep`]: on || undefined });
  const ownPath = { as: "names", list: true, placeholder: "such as strength.family" } as const;
  return html`<div class="stack tight" role="group" aria-label="Varied, row ${row + 1}">
    <div class="row fields">
      ${select("What varies", offer ? `${offer.paths}` : ANOTHER, options, choose)}
      ${offer ? nothing : field(editor, `${path}.field`, "Its path in the request", ownPath)} ${values}
      ${field(editor, `${path}.names`, "Their names", { as: "names", list: true, placeholder: "optional: I, II" })}
    </div>
    <div class="row">
      ${read.length > 0 ? html`<small>${counted(read.length, "value")}: ${read.join("; ")}</small>` : nothing}
      ${row > 0 ? checkbox("In step with the row above", !!entry.inStep, step) : nothing}
      ${button("Remove", () => editor.edit({ "grid.vary": others.length > 0 ? others : undefined }), "quiet")}
    </div>
  </div>`;
}

export function varyFields(editor: Editor): TemplateResult {
  const entries = editor.draft.grid?.vary ?? [];
  const offers = allOffers(editor.draft);
  const fresh = offers.find(({ paths }) => entries.every((own) => `${own.field}` !== `${paths}`));
  const added = { field: fresh?.paths, values: { typed: "", as: "settings", list: fresh?.list } };
  return html`<fieldset>
    <legend>${LABELS.vary}</legend>
    <div class="stack">
      ${entries.map((_, row) => entryFields(editor, offers, entries, row))}
      <div>${button("Vary something else", () => editor.edit({ "grid.vary": [...entries, added] }), "quiet")}</div>
    </div>
  </fieldset>`;
}
