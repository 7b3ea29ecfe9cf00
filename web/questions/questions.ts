// The questions that the calculator can answer. A new one is a module beside this, and an entry in the list.

import type { AnyRequest } from "stress-strength";
import type { Answer } from "../calculator/analysis.ts";
import { type Draft, draftOf } from "../draft/draft.ts";
import { openedDraft } from "../draft/sources.ts";
import { offerExamples } from "../examples/examples.ts";
import type { Listing, Question } from "./question.ts";
import { willItHold } from "./will-it-hold.ts";

const OPENING: Listing = {
  title: "Will it hold?",
  purpose: "One strength against one stress",
  asks: () => true,
  load: async () => willItHold,
};

/** In the order of the menu. */
export const QUESTIONS: Listing[] = [OPENING];

const loaded = new WeakMap<Listing, Question<Answer>>([[OPENING, willItHold]]);

/** The first question is the most general, so any other that asks the draft comes before it. */
export const listingOf = (draft: Draft, listings = QUESTIONS): Listing =>
  listings.findLast((listing) => listing.asks(draft)) ?? OPENING;

/** Nothing until its code has come. */
export const questionIfLoaded = (listing: Listing): Question<Answer> | undefined => loaded.get(listing);

export async function loadQuestion(listing: Listing): Promise<Question<Answer>> {
  const question = loaded.get(listing) ?? (await listing.load());
  loaded.set(listing, question);
  offerExamples(question.examples);
  return question;
}

/** The draft of a link or of a saved file. To know an example among those takes the code of its question. */
export async function draftOpening(request: AnyRequest): Promise<Draft> {
  await loadQuestion(listingOf(draftOf(request))).catch(() => {}); // The calculator reports that.
  return openedDraft(request);
}
