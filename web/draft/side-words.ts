// The names of the sides in the reader's sentences, apart from the user's own words that those quote.

import type { Side } from "stress-strength";

const CONTEXTS = [
  /(?<=\b(?:the|as|are|no|\d+) )(?:strengths?|stress(?:es)?)\b/,
  /(?<=^|, )(?:strength|stress)(?= is )/,
  /\b(?:strength|stress)(?= values?\b)/,
];

/** A quotation, which is passed over, or a side where a sentence speaks of it. */
const NAMED = new RegExp([/"[^"]*"/, ...CONTEXTS].map(({ source }) => source).join("|"), "gi");

const sideIn = (word: string): Side | undefined =>
  /^strength/i.test(word) ? "strength" : /^stress/i.test(word) ? "stress" : undefined;

export const sidesNamedIn = (text: string): Side[] => (text.match(NAMED) ?? []).flatMap((word) => sideIn(word) ?? []);

const ENDINGS: Record<string, string> = { ength: "ess", engths: "esses", ess: "ength", esses: "engths" };

export const ofOtherSide = (text: string): string =>
  text.replace(NAMED, (word) => (sideIn(word) ? word.slice(0, 3) + (ENDINGS[word.slice(3)] ?? word.slice(3)) : word));

/** The sentence about a named variable, whose values were read as a side's. */
export const ofName = (text: string, name: string): string =>
  text
    .replace(NAMED, (word) => (sideIn(word) ? `\0${/(hs|es)$/.test(word) ? "s" : ""}` : word))
    .replace(/\0s|\0 values/g, () => `values of ${name}`)
    .replace(/(\bthe )?\0/gi, () => name);
