// The factors of a unit that has roots, fractional powers or brackets, such as MPa·m^0.5 or mm/(ksi√in)³.

/** A word and its power. */
export type Factor = [word: string, power: number];

/** As in 2, ^-1.5, ^(3/2) or ½, which NFKC writes with a stroke of its own. */
const POWER = /(?:\^|\*\*)?[({]?(-?(?:\d*[.,·]\d+|\d+))(?:[/⁄]([234])(?!\d))?/y;

export const hasFraction = (unit: string): boolean => /√|sqrt|[\d^][.,·]\d|\d[/⁄]\d/i.test(unit);

/** Nothing if the text is not made of words alone. All that follows a stroke divides, as far as its bracket. */
export function factorsOf(text: string): Factor[] | undefined {
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const raised = (factors: Factor[], power: number) => factors.map(([word, own]): Factor => [word, own * power]);

  function exponent(): number {
    const [written, over = "1", under = "1"] = take(POWER) ?? [""];
    if (/[({]/.test(written) && !take(/[)}]/y)) return Number.NaN;
    return Number(over.replace(/[,·]/, ".")) / Number(under);
  }

  function factor(): Factor[] | undefined {
    const root = take(/(?:√|sqrt) ?/iy) ? 0.5 : 1;
    const word = take(/°?(?:(?!sqrt)\p{L})+(?:(?<=in)\.)?/iuy)?.[0].replace(".", "");
    const inner = word === undefined ? take(/\(/y) && product() : [[word, 1] as Factor];
    return inner && (word !== undefined || take(/\)/y)) ? raised(inner, root * exponent()) : undefined;
  }

  function product(): Factor[] | undefined {
    const all: Factor[] = [];
    let sign = take(/1? ?\/ ?/y) ? -1 : 1;
    for (let next = factor(); next; next = factor()) {
      all.push(...raised(next, sign));
      if (at === text.length || text[at] === ")") return all;
      if (take(/ ?\/ ?/y)) sign = -1;
      else take(/ ?[·⋅×*] ?|[-. ]/y);
    }
    return undefined;
  }

  const all = text.length <= 100 ? product() : undefined;
  return at === text.length && all?.every(([, power]) => Number.isFinite(power)) ? all : undefined;
}
