// What a glance shows of a box's text, before the reader has seen it.

/** Of its opening. */
export const countOfNumbers = (text: string): number =>
  text.slice(0, 1000).match(/\d[\d.]*(e[-+]?\d+|,\d+(?![\d.,]))?/gi)?.length ?? 0;

export const hasHeading = (text: string): boolean =>
  /^[^\d\n]*\p{L}{2}/u.test(text.trimStart()) && countOfNumbers(text) > 1;

/** Two lines in a row with several cells each. */
export const looksLikeTable = (text: string): boolean =>
  /^.*\S[\t;,| ]+\S.*\n.*\S[\t;,| ]+\S.*\n/m.test(`${text.slice(0, 2000).replace(/^(\d+),(?=\d+$)/gm, "$1.")}\n`);

/** What stands between the values. */
export function separatorIn(text: string): string {
  const opening = text.slice(0, 2000);
  if (/\S\s*\n\s*\S/.test(opening) || !/\d/.test(opening)) return "\n";
  return /\d\+?(, |; ?|\t|,(?=[\d.]+,)| (?=\d))/.exec(opening)?.[1] ?? (opening.includes("\n") ? "\n" : ", ");
}

/** The text between the two parts, with one separator on either side, and where it then stands. */
export function joined(before: string, text: string, after: string, separator: string) {
  const [head, tail] = [
    before.slice(0, -20) + before.slice(-20).replace(/[ \t,;]+$/, ""),
    after.replace(/^[ \t,;]+/, ""),
  ];
  const start = head === "" || head.endsWith("\n") ? head : head + separator;
  const end = tail === "" || tail.startsWith("\n") ? tail : separator + tail;
  return { typed: start + text + end, inserted: [start.length, start.length + text.length] as [number, number] };
}
