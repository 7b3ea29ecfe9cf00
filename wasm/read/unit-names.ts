// Units as they stand in headings and beside values. wasm/units/ converts them.
import { anyOf, wholly } from "./patterns.ts";

const UNIT =
  "[kMG]?Pa|[kM]?N(?:[/ ·]?m?m[²2]?)?|[kM]?psi|ksi|bar|lbf?s?|kips?|kgf?|[mµc]m|k?V|°[CF]|" +
  "h|hrs?|hours|min|ms|sec|days|cycles|%";

const WHOLE_UNIT = new RegExp(`^[([]?(?:${UNIT})[)\\]]?$`, "i");
export const isUnit = (word: string): boolean => WHOLE_UNIT.test(word);

/** The unit at the end of a heading, as in "Strength (MPa)" or "load_kN". */
export function unitIn(heading: string): string | undefined {
  const unit = new RegExp(`[\\s_([/,](${UNIT})[)\\]]?\\s*$`, "i").exec(heading.slice(-40))?.[1];
  return unit?.replace(/^(N\/mm[²2]|mpa)$/i, "MPa");
}

const LOGGED_UNIT = anyOf(
  /^[([].*[)\]]$|[°%²³]|^[a-zµ]{1,4}(\^?-?[123])?([/·][a-z]{1,4}(\^?[23])?)+$/i,
  wholly(/m|s|g|ft|in|mi|nmi|hz|h?pa|deg[a-z]?|yr|mo|dy|mn|kts?|rpm|cfs|mm[23]|-/),
);

/** Any unit that a logger may put under its names, also those that could be a name. */
export const looksLikeUnit = (word: string): boolean => isUnit(word) || LOGGED_UNIT.test(word.replace(/^#/, ""));

export const withoutUnit = (heading: string): string =>
  heading.replace(/\s*[([][^()[\]]*[)\]]\s*$/, "").replace(new RegExp(`(\\s+in\\s+|[\\s_/,]+)(${UNIT})$`, "i"), "");
