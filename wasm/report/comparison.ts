// What a comparison of families says of R.

import { withDefaults } from "../request/complete.ts";
import type { FamilyKind, Request, Sides } from "../request/types.ts";
import type { ComparedPair, Comparison, MethodAnswer, Result } from "../result.ts";
import { counted } from "../text.ts";
import { spokenBounds, spokenReliability } from "./billion.ts";
import { familyTitle } from "./families.ts";
import { figure, levelText, symbolOf } from "./format.ts";

export type BoundedPair = ComparedPair & { recommended: MethodAnswer };

export const pairTitle = ({ strength, stress }: Sides<FamilyKind>): string =>
  `${familyTitle(strength)} / ${familyTitle(stress)}`;

/** Near 0 the failure probabilities tie at 1, and near 1 the reliabilities do. */
const byBound = ({ recommended: a }: BoundedPair, { recommended: b }: BoundedPair) =>
  (b.failureUpper ?? 0) - (a.failureUpper ?? 0) || (a.lower ?? 0) - (b.lower ?? 0);

/**
 * The pairs whose bound can be taken at its word, the least favourable first. That of the basic bootstrap
 * cannot: it reflects the draws about the estimate, which can give R ≥ 1e-82 beside an estimate of 0.999999.
 */
export const boundedPairs = ({ pairs }: Comparison): BoundedPair[] =>
  pairs
    .filter(
      (pair): pair is BoundedPair => pair.recommended?.lower !== undefined && pair.recommended.method !== "boot-basic",
    )
    .sort(byBound);

export function comparisonText(request: Request, comparison: Comparison): string {
  const { system, level, sided } = withDefaults(request);
  const bounded = boundedPairs(comparison);
  const [least] = bounded;
  const others = comparison.pairs.filter((pair) => !bounded.includes(pair as BoundedPair));
  const [lowest] = others
    .filter((pair) => pair.reliability !== undefined)
    .sort((a, b) => (b.failureProbability ?? 0) - (a.failureProbability ?? 0));
  const value = spokenReliability(lowest?.reliability, lowest?.failureProbability);
  const estimate = lowest ? `; the lowest estimate there is ${value}, from ${pairTitle(lowest)}` : "";
  const [lower] = spokenBounds(least?.recommended ?? {});
  const end = request.target !== undefined && sided === "two" && `a ${levelText((1 + level) / 2)} bound`;
  const claim = `${end || `the ${levelText(level)} interval`} puts ${symbolOf(system)} at ${lower}`;
  return [
    least && `Under the least favourable plausible families, ${pairTitle(least)}, ${claim} or more.`,
    others.length > 0 && `There is no usable bound for ${counted(others.length, "plausible pair")}${estimate}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** What naming the best pair would do to the present bound, if it would narrow it. */
export function narrowingText({ pairs: [best] }: Comparison, { methods }: Result): string {
  const [now = 0, then = 0] = [methods.recommended ?? Object.values(methods)[0], best?.recommended].map(
    (own) => own?.failureUpper,
  );
  if (best?.recommended?.failureUpper === undefined || !(now > 1.05 * then)) return "";
  const times = now > 1000 * then ? "more than 1,000" : figure(now / then, 2);
  return (
    `That would make the bound on the failure probability ${times} times as hopeful, with no new data, and could ` +
    "change the verdict. Do it only if you know these families from elsewhere."
  );
}
