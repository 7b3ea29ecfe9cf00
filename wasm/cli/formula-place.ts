// An error in a formula, with the formula under it and a mark at the place.
import { InputError } from "../errors.ts";
import { isObject } from "../request/shapes.ts";

/** Characters that are shown on either side of the place. */
const AROUND = 50;

/** For `catch`: throws the error again, with those two lines added if it has a place in one of the request's texts. */
export const marked =
  (request: unknown) =>
  (error: unknown): never => {
    if (!(error instanceof InputError) || !error.character) throw error;
    const formula = error.field.split(".").reduce((node, key) => (isObject(node) ? node[key] : undefined), request);
    if (typeof formula !== "string") throw error;
    const characters = [...formula.replace(/[\s\p{Cc}]/gu, " ")];
    const at = error.character - 1;
    const [from, to] = [Math.max(0, at - AROUND), at + AROUND];
    const opening = from > 0 ? "…" : "";
    const shown = `${opening}${characters.slice(from, to).join("")}${to < characters.length ? "…" : ""}`;
    throw new InputError(
      error.field,
      `${error.reason}\n  ${shown}\n  ${" ".repeat(opening.length + at - from)}^`,
      error,
    );
  };
