// A family in words. A formula is the user's own text, and whoever shows it must keep it so.
import { FAMILIES } from "../generated/catalog.ts";
import type { FamilyKind, Population, TypedFamily } from "../request/types.ts";

export const FORMULA_SYMBOLS = { cdf: "F(x)", survival: "S(x)", pdf: "f(x)" } as const;
export type FormulaKind = keyof typeof FORMULA_SYMBOLS;

export const isTypedFamily = (family?: Population["family"]): family is TypedFamily =>
  typeof family === "object" && !("mixture" in family);

export const formulaKindOf = (family: TypedFamily): FormulaKind =>
  (["survival", "pdf"] as const).find((kind) => family[kind] !== undefined) ?? "cdf";

export function kindOf(family: Population["family"]): FamilyKind {
  if (typeof family === "object") return isTypedFamily(family) ? "typed" : "mixture";
  return (family ?? "constant") as FamilyKind;
}

const KIND_TITLES: Record<string, string> = {
  typed: "Typed formula",
  mixture: "Mixture",
  constant: "Constant",
  auto: "Not known",
};

/** Short enough for a table's cell or a plot's title. */
export function familyTitle(family: Population["family"] | FamilyKind = "constant"): string {
  if (typeof family === "string")
    return FAMILIES.find(({ name }) => name === family)?.title ?? KIND_TITLES[family] ?? family;
  return isTypedFamily(family)
    ? familyTitle("typed")
    : `Mixture of ${family.mixture.map(familyInSentence).join(" and ")}`;
}

const PROPER_NAME = /^(Weibull|Gumbel|Fréchet|Kumaraswamy|Burr|Lomax|Rayleigh|Lindley|Gompertz|Birnbaum)/;

/** With any formula spelled out. */
export function familyInSentence(family: Population["family"] | FamilyKind = "constant"): string {
  if (typeof family === "object" && isTypedFamily(family)) {
    const kind = formulaKindOf(family);
    const { lower, upper } = family.support ?? { lower: 0 };
    const range =
      upper === undefined
        ? lower === undefined
          ? "all x"
          : `x > ${lower}`
        : `${lower === undefined ? "" : `${lower} < `}x < ${upper}`;
    return `${FORMULA_SYMBOLS[kind]} = ${family[kind]?.trim().replace(/\s+/g, " ")} for ${range}`;
  }
  const title = familyTitle(family);
  return PROPER_NAME.test(title) ? title : title.replace(/^./, (first) => first.toLowerCase());
}
