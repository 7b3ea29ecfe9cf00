// The values that a study gives a field in turn, as the user types them: "0.9, 0.95", or "5, 0*4; 0*4, 5".

import { numberIn, numbersIn, parseJson } from "stress-strength";
import { settingText } from "stress-strength/report";

const WORDS: Record<string, unknown> = { none: null, true: true, false: false };

/** At each `mark` that is outside brackets and quotes. */
function partsOf(text: string, mark: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    depth += Number(/^[([{]$/.test(token)) - Number(/^[)\]}]$/.test(token));
    if (token === mark && depth <= 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

function settingIn(text: string, isList: boolean, path: string): unknown {
  if (Object.hasOwn(WORDS, text)) return WORDS[text];
  if (/^[{["]/.test(text)) return parseJson(text, path);
  if (isList || /^c?\(/.test(text)) return numbersIn(text.replaceAll(",", ", "), "number", path);
  return /^\p{L}/u.test(text) ? text : numberIn(text, "share", path);
}

/** Semicolons part the values. Commas may do so too, unless each value is a list. */
export function settingsIn(text: string, isList: boolean, path: string): unknown[] {
  const parts = partsOf(text, isList || text.includes(";") ? ";" : ",");
  return parts.map((part) => settingIn(part, isList, path));
}

/** Text that `settingsIn` reads as exactly these values. */
export function settingsText(values: unknown[], isList: boolean): string {
  const textOf = (value: unknown) => {
    const [short, exact] = [settingText(value), JSON.stringify(value ?? null)];
    try {
      return JSON.stringify(settingsIn(short, isList, "")) === `[${exact}]` ? short : exact;
    } catch {
      return exact;
    }
  };
  return values.map(textOf).join("; ");
}
