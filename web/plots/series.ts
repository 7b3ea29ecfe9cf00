// How the lines of several series are told apart, on a screen and in black and white.

const INKS = [
  "currentColor",
  ...["strength", "stress", "green", "failure", "violet", "olive", "teal"].map((name) => `var(--${name})`),
];
const DASHES = [undefined, "7 3", "2 3", "9 3 2 3", "4 2"];

export const inkOf = (order: number) => INKS[order % INKS.length];

export const lineOf = (order: number) => ({ stroke: inkOf(order), strokeDasharray: DASHES[order % DASHES.length] });
