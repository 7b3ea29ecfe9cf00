// A worked solution as data. Text is plain, and may be the user's own; LaTeX is always the package's.

/** Plain text, or a formula within a sentence. */
export type Inline = string | { tex: string };

export interface MathBlock {
  kind: "math";
  /** Expressions that are all equal, in LaTeX. `\allowbreak` marks where a long one may be broken. */
  sides: string[];
  /** Set if the last side is a number, and the one before is the arithmetic that gives it. */
  worked?: boolean;
}

export type Block =
  | { kind: "text" | "warning"; parts: Inline[] }
  | MathBlock
  /** Data. `symbol` is what the sums call each of them. */
  | { kind: "values"; symbol: string; values: string[] }
  | { kind: "table"; columns: Inline[]; rows: Inline[][] };

export interface Step {
  title: string;
  blocks: Block[];
}

export interface Solution {
  title: string;
  steps: Step[];
}
