// What is done to a sample's values before they are fitted. Each stands under the box, with the button that ends it.

import { html } from "lit";
import type { ReadOptions } from "stress-strength";
import { variableAt } from "stress-strength";
import { counted } from "stress-strength/report";
import { readingOf } from "../draft/boxes.ts";
import { type Changes, type Draft, type Editor, isTyped, textFor } from "../draft/draft.ts";
import { readable } from "../draft/parsed.ts";
import type { Slot } from "../draft/slots.ts";
import { kindOfSlot, readAs, variableIn } from "../draft/slots.ts";
import { button } from "../ui/controls.ts";

type Treatment = [text: string, undoing: string, changes: Changes];

const withoutBatches = ({ roles, ...options }: ReadOptions = {}): ReadOptions =>
  roles
    ? { ...options, roles: roles.map((role) => (role === "batches" ? "ignored" : role)) }
    : { ...options, batches: "none" };

/** The file's notes and its preview must not go on speaking of batches. */
function unbatchedSource(draft: Draft, slot: Slot): Changes {
  const { origin, notes } = variableAt(draft.form.sources, slot) ?? {};
  if (!origin) return {};
  return {
    [`form.sources.${slot}.origin.options`]: withoutBatches(origin.options),
    [`form.sources.${slot}.notes`]: notes?.filter((note) => !/ count as \S+ batches/.test(note)),
  };
}

export function treatmentsView({ draft, edit }: Editor, slot: Slot, index: number): unknown {
  const path = `${slot}.data[${index}]`;
  const sample = variableIn(draft, slot).data[index] ?? {};
  const { blockSize, span, exclude, effectiveSize, independent } = sample;
  const without = (key: string) => ({ [`${path}.${key}`]: undefined });
  const box: unknown = sample.values;
  const read = readingOf(box)?.[readAs(slot)].batches;
  const batches = read ?? readable<unknown[]>(sample.batches, "");
  const unread = read && isTyped(box) && { [`${path}.values`]: { ...box, options: withoutBatches(box.options) } };
  const peak = { stress: "largest", strength: "smallest", variable: "extreme" }[kindOfSlot(slot)];
  const treatments: (Treatment | undefined)[] = [
    batches && [
      `The values come from ${counted(new Set(batches).size, "batch").replace(/hs$/, "hes")}.`,
      "Ignore the batches",
      { ...without("batches"), ...unread, ...(index === 0 && unbatchedSource(draft, slot)) },
    ],
    blockSize === undefined
      ? undefined
      : [`Only the ${peak} of each ${textFor(blockSize)} values counts.`, "Use every value", without("blockSize")],
    span && [`Only values ${textFor(span).replace(/[,;\s]+(?=\d+$)/, " to ")} count.`, "Use all", without("span")],
    exclude && [`Left out: ${textFor(exclude)}.`, "Put back", without("exclude")],
    effectiveSize === undefined
      ? undefined
      : [`They count as ${textFor(effectiveSize)} independent values.`, "Count them all", without("effectiveSize")],
    independent ? ["You vouch that the order means nothing.", "Check the order", without("independent")] : undefined,
  ];
  return treatments.map(
    (own) =>
      own && html`<p class="treatment"><small>${own[0]}</small> ${button(own[1], () => edit(own[2]), "quiet")}</p>`,
  );
}
