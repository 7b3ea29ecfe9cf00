import { type CSSResult, unsafeCSS } from "lit";
import solution from "./solution.css";

export const SOLUTION_STYLE = unsafeCSS(solution);

/** A part that loads late brings its styles to the tree that it stands in. */
export function adoptStyles(part: Element, ...styles: CSSResult[]): void {
  const root = part.getRootNode() as ShadowRoot;
  const sheets = styles.flatMap(({ styleSheet }) => styleSheet ?? []);
  root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, ...sheets])];
}
