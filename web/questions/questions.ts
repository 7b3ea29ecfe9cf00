// The questions that the calculator can answer. A new one is a module beside this, and an entry in the list.

import { type AnyRequest, hasCases, kindOf, type QuestionKind, takeRequest } from "stress-strength";
import type { Answer } from "../calculator/analysis.ts";
import { type Draft, draftOf, isObject } from "../draft/draft.ts";
import { isEvent } from "../draft/slots.ts";
import { withExampleKnown } from "../draft/sources.ts";
import { offerExamples } from "../examples/examples.ts";
import { NOT_LOADED } from "../ui/later.ts";
import type { Listing, Question } from "./question.ts";
import { willItHold } from "./will-it-hold.ts";

const OPENING: Listing = {
  title: "Will it hold?",
  purpose: "One strength against one stress",
  asks: () => true,
  load: async () => willItHold,
};

const FORMULA: Listing = {
  title: "Will it hold, by a formula?",
  purpose: "Several variables, or modes of failure",
  asks: isEvent,
  load: async () => (await import("./formula.ts")).formula,
};

/** A question with requests of its own kind. */
const ofKind = (kind: QuestionKind, title: string, purpose: string, load: Listing["load"]): Listing => ({
  title,
  purpose,
  asks: ({ form }) => form.question === kind,
  takes: (content) => kindOf(content) === kind,
  load,
});

const OTHERS = [
  ofKind(
    "limits",
    "Is it within limits?",
    "One sample against a specification",
    async () => (await import("./limits.ts")).limits,
  ),
  ofKind(
    "allowable",
    "What is the allowable?",
    "Basis and characteristic values",
    async () => (await import("./allowable.ts")).allowable,
  ),
  ofKind(
    "trials",
    "It passed n tests",
    "What passes and failures show",
    async () => (await import("./trials.ts")).trials,
  ),
  ofKind(
    "plan",
    "How many tests do I need?",
    "A plan, before any data",
    async () => (await import("./plan.ts")).planned,
  ),
];

const CASES: Listing = {
  title: "All my cases at once",
  purpose: "One table for many parts or conditions",
  asks: ({ form }) => form.question === "cases",
  takes: hasCases,
  load: async () => (await import("./cases.ts")).cases,
};

/** In the order of the menu. */
export const QUESTIONS: Listing[] = [OPENING, FORMULA, ...OTHERS, CASES];

const loaded = new WeakMap<Listing, Question<Answer>>([[OPENING, willItHold]]);

/** The first question is the most general, so any other that asks the draft comes before it. */
export const listingOf = (draft: Draft, listings = QUESTIONS): Listing =>
  listings.findLast((listing) => listing.asks(draft)) ?? OPENING;

/** Nothing until its code has come. */
export const questionIfLoaded = (listing: Listing): Question<Answer> | undefined => loaded.get(listing);

export async function loadQuestion(listing: Listing): Promise<Question<Answer>> {
  const question = loaded.get(listing) ?? (await listing.load());
  loaded.set(listing, question);
  offerExamples(question.examples, question.requests?.draftOf);
  return question;
}

/** The question that has requests of its own, if this JSON is meant for one. */
export const takerOf = (content: unknown): Listing | undefined =>
  isObject(content) ? QUESTIONS.findLast(({ takes }) => takes?.(content)) : undefined;

function requestsLike(content: unknown): Question<Answer>["requests"] {
  const taker = takerOf(content);
  if (taker && !loaded.has(taker)) throw new Error(NOT_LOADED);
  return taker && loaded.get(taker)?.requests;
}

/** A checked copy. The code of any question that takes it must have come. Throws InputError. */
export const requestFrom = (content: unknown): AnyRequest =>
  (requestsLike(content)?.check(structuredClone(content)) as AnyRequest | undefined) ?? takeRequest(content);

/** The request that a link or a saved file holds. Throws InputError. */
export async function requestOpening(content: unknown): Promise<AnyRequest> {
  const taker = takerOf(content);
  if (taker) await loadQuestion(taker).catch(() => {});
  return requestFrom(content);
}

export const draftFor = (request: AnyRequest): Draft => requestsLike(request)?.draftOf(request) ?? draftOf(request);

/** The draft of a link or of a saved file. To know an example among those takes the code of its question. */
export async function draftOpening(request: AnyRequest): Promise<Draft> {
  const draft = draftFor(request);
  await loadQuestion(listingOf(draft)).catch(() => {}); // The calculator reports that.
  return withExampleKnown(draft);
}
