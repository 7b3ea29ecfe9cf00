import { expect } from "vitest";
import { read } from "../../lib/index.js";

export const lines = (...all: string[]) => all.join("\n");
export const [STRENGTH, STRESS] = [{ side: "strength" }, { side: "stress" }];
export const refusal = (input, options?) =>
  read(input, options).then(
    (reading) => expect.unreachable(JSON.stringify(reading)),
    (error) => error,
  );

/** Reads on by the choice with this label. */
export async function choose(input, options, ...labels: RegExp[]) {
  if (labels.length === 0) return read(input, options);
  const outcome = await read(input, options).catch((error) => error);
  const choice = (outcome.choices ?? outcome.questions?.[0].choices)?.find(({ label }) => labels[0].test(label));
  expect(choice, JSON.stringify(outcome.message ?? outcome)).toBeDefined();
  return choose(input, { ...options, ...choice.options }, ...labels.slice(1));
}
