// Counts and lists in words.

/** With commas between thousands. `Intl` would do it, but its first use holds up the page's start by tens of ms. */
export const grouped = (count: number): string =>
  `${count}`.replace(/\d+/, (whole) => whole.replace(/\B(?=(?:\d{3})+$)/g, ","));

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** As in "a, b and c". */
export const inWords = (items: readonly string[], conjunction = "and"): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : (items[0] ?? "");
