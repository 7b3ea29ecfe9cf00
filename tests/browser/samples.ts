// Two samples to type, and what the page should make of them.
import { estimate } from "../../lib/index.js";
import { reliabilityText } from "../../wasm/report/format.ts";

export const STRENGTH = "512 498 530 545 505 521 489 537 516 509 526 494";
export const STRESS = "452 438 481 465 426 490 448 459 471 443 502 435";
export const numbers = (text: string) => text.split(" ").map(Number);

export async function autoR(strength: string, stress: string): Promise<string> {
  const side = (text: string) => ({ family: "auto", data: numbers(text) });
  return reliabilityText((await estimate({ strength: side(strength), stress: side(stress) })).reliability);
}
