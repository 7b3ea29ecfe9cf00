// Intervals in running text. Each becomes one word, such as 2…5, before brackets and commas are taken for punctuation.
import { endsIn, isNumber } from "../numbers.ts";
import { isMissing } from "../words.ts";

const BRACKETED = /[([\]][^()[\]\n]{3,60}[)\][]/g;

const wordOf = (text: string) => endsIn(text)?.join("…");

/** Brackets that match may also hold a list of two values. */
const couldBeList = (text: string) => /^\(.*\)$|^\[.*\]$|^\].*\[$/.test(text);

/** What a line holds after any label, if that is nothing but values and intervals. */
function itemsOf(line: string): { bare: number; pairs: number } | undefined {
  let [bare, pairs] = [0, 0];
  const rest = line.replace(/^\p{L}[^:=([]*(\([^()]*\) ?)?[:=]/u, "").replace(BRACKETED, (text) => {
    if (!wordOf(text)) return text;
    if (couldBeList(text)) pairs++;
    else bare++;
    return " ";
  });
  const words = rest.split(/[,;]?(?:\s+|$)/).filter(Boolean);
  return words.every((word) => isNumber(word) || isMissing(word)) ? { bare: bare + words.length, pairs } : undefined;
}

/** A pair such as [2, 5] is an interval among other values on its line, or alone on a line of a column. */
export function withIntervalsJoined(lines: string[], notes: string[]): string[] {
  let first: string | undefined;
  const inColumn = (line = "") => {
    const items = /^\p{L}.*[:=]/u.test(line) ? undefined : itemsOf(line);
    return items !== undefined && items.bare + items.pairs === 1;
  };
  const joined = lines.map((line, i) => {
    if (!/[[\]()]/.test(line) || !/[,;]/.test(line)) return line;
    const amongValues =
      Boolean(itemsOf(line)?.bare) || (inColumn(line) && (inColumn(lines[i - 1]) || inColumn(lines[i + 1])));
    return line.replace(BRACKETED, (text, at: number) => {
      const word = wordOf(text);
      // In ]2, 5] the first bracket may close something else.
      if (!word || (couldBeList(text) && !amongValues) || (text[0] === "]" && /\S/.test(line[at - 1] ?? "")))
        return text;
      if (couldBeList(text)) first ??= `${text} on line ${i + 1}`;
      return ` ${word} `;
    });
  });
  if (first) notes.push(`A pair in brackets, as ${first}, was read as an interval that holds one value.`);
  return joined;
}
