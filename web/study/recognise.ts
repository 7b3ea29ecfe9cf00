// Which preset a study is, if any.

import type { AnyRequest } from "stress-strength";
import { type Draft, edited } from "../draft/draft.ts";
import { requestOf } from "../draft/resolve.ts";
import { PRESETS } from "./presets.ts";
import { keyOf } from "./saved.ts";

/** A preset's printed figures do not depend on these. */
const FREE = { runs: undefined, seed: undefined, replicates: undefined, entropy: undefined };

const designOf = (request: AnyRequest) => keyOf({ ...request, ...FREE, methods: undefined, linex: undefined });

let designs: [string, string][] | undefined;

/** Of two presets with one design, that whose methods are chosen. */
export function presetOf(request: AnyRequest): string {
  designs ??= Object.entries(PRESETS).map(([name, own]) => [name, designOf(own.request)]);
  const design = designOf(request);
  const hasItsLoss = (name: string) => [undefined, request.linex?.[0]].includes(PRESETS[name]?.request.linex?.[0]);
  const matches = designs.flatMap(([name, own]) => (own === design && hasItsLoss(name) ? name : []));
  const isChosen = (name: string) => PRESETS[name]?.request.methods?.every((own) => request.methods?.includes(own));
  return matches.find(isChosen) ?? matches[0] ?? "";
}

/** A design that cannot be read is the user's own. */
export function presetOfDraft(draft: Draft): string {
  try {
    const methods = draft.methods.length > 0 ? draft.methods : ["mle"];
    return presetOf(requestOf(edited(draft, { ...FREE, methods })));
  } catch {
    return "";
  }
}
