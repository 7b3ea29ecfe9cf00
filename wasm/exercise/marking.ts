// What to say to an answer.
import { amountIn, InputError, numberIn } from "stress-strength";
import { quote } from "stress-strength/report";
import type { Mistake, Near, Question } from "./exercise.ts";

export interface Mark {
  /** An answer that is `unread` or `rough` should not count as a try. */
  outcome: "right" | "wrong" | "rough" | "unread";
  message: string;
  mistake?: Mistake;
}

const isNear = (answer: number, { value, margin }: Near) => Math.abs(answer - value) <= margin;

/** Throws InputError. */
function numberOf({ isProbability, unit }: Question, text: string): number {
  if (text.trim() === "") throw new InputError("", "type a number");
  if (!isProbability) {
    const amount = amountIn(text, "", unit);
    if (!amount.unit || amount.unit === unit) return amount.value;
    throw new InputError("", `give it ${unit ? `in ${unit}` : "without a unit"}, and not in ${quote(amount.unit)}`);
  }
  const [, taken] = /^\s*1\s*[-−–]\s*(\S.*)$/.exec(text) ?? [];
  const value = taken ? 1 - numberIn(taken, "share", "") : numberIn(text, "share", "");
  if (value >= 0 && value <= 1) return value;
  throw new InputError("", "a probability lies from 0 to 1; for a percentage, add the sign %");
}

/** Whether the answer is the right one, rounded to two digits or more. */
const isRounded = (answer: number, { value }: Question) =>
  answer !== 1 && Array.from({ length: 12 }, (_, i) => Number(value.toPrecision(i + 2))).includes(answer);

export function mark(question: Question, text: string): Mark {
  let answer: number;
  try {
    answer = numberOf(question, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { outcome: "unread", message: `${error.reason.replace(/^./, (first) => first.toUpperCase())}.` };
  }
  if (isNear(answer, question)) return { outcome: "right", message: "Right." };
  if (isRounded(answer, question))
    return { outcome: "rough", message: `Close, but too rounded to tell. Give ${question.precision}.` };
  const mistake = question.mistakes.find((own) => isNear(answer, own));
  if (mistake) return { outcome: "wrong", message: `Not quite. ${mistake.hint}`, mistake };
  const close = Math.abs(answer - question.value) <= 5 * question.margin;
  return {
    outcome: "wrong",
    message: close ? "Close, but not close enough. Keep more digits on the way." : "That is not it.",
  };
}
