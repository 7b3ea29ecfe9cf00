// A file whose preview is open. It is kept beside the form, which it does not change until it is applied.

import type { ReadOptions, Side } from "stress-strength";
import { otherSide, SIDES } from "stress-strength";
import { type Draft, isEmpty } from "../draft/draft.ts";
import { sourceOf } from "../draft/sources.ts";

/** Plain JSON. */
export interface Look {
  /** Its id among the kept files. */
  file: string;
  name: string;
  /** One set of options; or the strength's and then the stress's, where each side is read on its own. */
  panes: ReadOptions[];
  /** The pane on view. */
  shown: number;
  /** As in an `Origin`. */
  swapped?: boolean;
  /** Set if the file is in the form already: the sides that came from it. */
  again?: Side[];
  /** Whether Apply gives up what was added to those sides, or taken from them, by hand. */
  dropsEdits?: boolean;
}

/** The file as the form has it; nothing if no side came from it. */
export function lookAgain(draft: Draft, file: string): Look | undefined {
  const again = SIDES.filter((side) => sourceOf(draft, side)?.origin?.file === file);
  const sources = again.map((side) => sourceOf(draft, side));
  const [side, source] = [again[0], sources[0]];
  if (!side || !source?.origin) return undefined;
  const { options, swapped } = source.origin;
  const own = sources.map((each) => each?.origin?.options ?? {});
  const common = { file, name: source.name, shown: 0, swapped, again };
  const alone = (each: Side, i: number) => ({ ...own[i], side: each, alone: true });
  if (again.length > 1)
    return { ...common, panes: JSON.stringify(own[0]) === JSON.stringify(own[1]) ? [options] : again.map(alone) };
  const free = options.joint || isEmpty(draft[otherSide(side)]);
  return { ...common, panes: [free ? options : alone(side, 0)] };
}

/** Whether the form still has the sides that a preview was opened on. */
export function stillApplies({ file, again, swapped }: Look, draft: Draft): boolean {
  const now = lookAgain(draft, file);
  return !again || (`${now?.again}` === `${again}` && !now?.swapped === !swapped);
}
