// What is done to a sample's values before they are fitted. Each stands under the box, with the button that ends it.

import { html } from "lit";
import type { Side } from "stress-strength";
import { counted } from "stress-strength/report";
import { readingOf } from "../draft/boxes.ts";
import { type Changes, type Editor, isTyped, textFor } from "../draft/draft.ts";
import { readable } from "../draft/parsed.ts";
import { button } from "../ui/controls.ts";

type Treatment = [text: string, undoing: string, changes: Changes];

export function treatmentsView({ draft, edit }: Editor, side: Side, index: number): unknown {
  const path = `${side}.data[${index}]`;
  const sample = draft[side].data[index] ?? {};
  const { blockSize, span, exclude, independent } = sample;
  const without = (key: string) => ({ [`${path}.${key}`]: undefined });
  const box: unknown = sample.values;
  const read = readingOf(box)?.[side].batches;
  const batches = read ?? readable<unknown[]>(sample.batches, "");
  const unread = read &&
    isTyped(box) && { [`${path}.values`]: { ...box, options: { ...box.options, batches: "none" } } };
  const peak = side === "stress" ? "largest" : "smallest";
  const treatments: (Treatment | undefined)[] = [
    batches && [
      `The values come from ${counted(new Set(batches).size, "batch").replace(/hs$/, "hes")}.`,
      "Ignore the batches",
      { ...without("batches"), ...unread },
    ],
    blockSize === undefined
      ? undefined
      : [`Only the ${peak} of each ${textFor(blockSize)} values counts.`, "Use every value", without("blockSize")],
    span && [`Only the places ${textFor(span).replace(/[,;\s]+(?=\d+$)/, " to ")} count.`, "Use all", without("span")],
    exclude && [`Left out: ${textFor(exclude)}.`, "Put back", without("exclude")],
    independent ? ["You vouch that the order means nothing.", "Check the order", without("independent")] : undefined,
  ];
  return treatments.map(
    (own) =>
      own && html`<p class="treatment"><small>${own[0]}</small> ${button(own[1], () => edit(own[2]), "quiet")}</p>`,
  );
}
