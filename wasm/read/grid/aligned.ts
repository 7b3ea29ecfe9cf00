// Names with spaces in them, over columns that are aligned.

export interface Span {
  from: number;
  to: number;
}

export const spansOf = (words: RegExpExecArray[]): Span[] =>
  words.map(({ index, 0: word }) => ({ from: index, to: index + word.length }));

/** Where each column lies in these lines. Nothing if they run into each other. */
export function columnsOver(lines: Span[][]): Span[] | undefined {
  const columns = (lines[0] ?? []).map((_, at) => ({
    from: Math.min(...lines.map((spans) => spans[at]?.from ?? Infinity)),
    to: Math.max(...lines.map((spans) => spans[at]?.to ?? 0)),
  }));
  return columns.every(({ from }, at) => at === 0 || from > (columns[at - 1] as Span).to) ? columns : undefined;
}

/** How far a name is from lining up with its column: on the left, on the right or in the middle. */
function misfit(name: Span, column: Span): number {
  if (name.to <= column.from || name.from >= column.to) return Infinity;
  const [left, right] = [name.from - column.from, name.to - column.to];
  return Math.min(Math.abs(left), Math.abs(right), 0.5 + Math.abs(left + right) / 2);
}

/** The words of a line as one name for each column, in the way that lines up best; or nothing, if none does. */
export function namesOver(line: string, words: Span[], columns: Span[]): string[] | undefined {
  // For each count of words, the best names that they give to the columns so far.
  let best = new Map([[0, { cost: 0, names: [] as string[] }]]);
  for (const column of columns) {
    const next: typeof best = new Map();
    for (const [used, { cost, names }] of best) {
      for (let end = used + 1; end <= Math.min(words.length, used + 8); end++) {
        const span = { from: (words[used] as Span).from, to: (words[end - 1] as Span).to };
        const name = line.slice(span.from, span.to);
        const total = cost + misfit(span, column);
        if (!/\s\s/.test(name) && total < (next.get(end)?.cost ?? Infinity))
          next.set(end, { cost: total, names: [...names, name] });
      }
    }
    best = next;
  }
  const found = best.get(words.length);
  return found && found.cost <= 1.5 * columns.length ? found.names : undefined;
}
