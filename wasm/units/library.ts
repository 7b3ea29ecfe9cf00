// Units as labs write them, parsed by js-quantities.
import Quantity from "js-quantities";
import { quote } from "../errors.ts";
import { type Factor, factorsOf, hasFraction } from "./compound.ts";
import type { Conversion, Units } from "./conversion.ts";

/** Words that the library lacks, or that labs write in any case. mPa and mN are not among them: case tells those. */
const WORDS: [RegExp, string][] = [
  [/^(MPA|Mpa|mpa)$/, "MPa"],
  [/^gpa$/i, "GPa"],
  [/^kpa$/i, "kPa"],
  [/^pa$/i, "Pa"],
  [/^kn$/i, "kN"],
  [/^dan$/i, "daN"],
  [/^psi$/i, "psi"],
  [/^(ksi|kpsi)$/i, "kpsi"],
  [/^(msi|mpsi)$/i, "Mpsi"],
  [/^lbfs?$/i, "lbf"],
  [/^lbs?$/i, "lb"],
  [/^kip[sf]?$/i, "klbf"],
  [/^(kgf|kp)$/i, "kg*gee"],
  [/^gf$/, "g*gee"],
  [/^tf$/, "tonne*gee"],
  [/^thou$/, "mil"],
  [/^hrs$/, "h"],
  [/^K$/, "degK"],
];

const WHOLE: [RegExp, string][] = [
  [/^(?:°|deg\.?)\s*([CF])$/i, "temp$1"],
  [/^K$/, "tempK"],
  [/^([kM]?N)(m|mm|cm)$/, "$1*$2"],
  [/^(µε|µstrain|microstrain)$/, "ppm"],
  [/^n\/mm\^?2$/i, "MPa"],
  // A mass over an area is written for a pressure, and means nothing else in a lab.
  [/^(kg|lbs?)(\/(?:mm|cm|in)\^?2)$/, "$1f$2"],
];

/** The library rounds these two to seven digits. Both are exact by definition. */
const POUND_FORCE = 0.45359237 * 9.80665;
const CORRECTIONS: Record<string, number> = {
  "<pound-force>": POUND_FORCE / 4.448222,
  "<psi>": POUND_FORCE / 0.0254 ** 2 / 6894.76,
};

/** In kelvins: the size of a degree, and where the scale has its zero. */
const TEMPERATURES: Record<string, Conversion> = {
  tempK: { factor: 1, offset: 0 },
  tempC: { factor: 1, offset: 273.15 },
  tempF: { factor: 5 / 9, offset: (459.67 * 5) / 9 },
};

/** NFKC turns ² into 2, ℃ into °C and both signs for micro into one. */
const plainly = (unit: string) =>
  unit.replaceAll("º", "°").normalize("NFKC").trim().replaceAll("−", "-").replaceAll("μ", "µ");

function spelled(plain: string): string {
  const [pattern = /^$/, whole = ""] = WHOLE.find(([own]) => own.test(plain)) ?? [];
  return (
    plain
      .replace(pattern, whole)
      .replace(/^temp[cf]$/, (own) => `temp${own.slice(4).toUpperCase()}`)
      // Within a compound, as in 1/°C, a degree is a change of temperature.
      .replace(/°\s*([CF])\b/g, "deg$1")
      .replace(/^1?\s*\/\s*(?=\p{L})/u, "1/")
      .replace(/\s*[·⋅×]\s*|(?<=\p{L})[-.](?=\p{L})/gu, "*")
      // The library takes one stroke, and no brackets: all that follows the stroke divides.
      .replace(/\/\(([^()/]+)\)$/, "/$1")
      .replace(/^([^/]+\/[^/*]+)\/([^/*]+)$/, "$1*$2")
      .replace(/\p{L}+/gu, (word) => WORDS.find(([own]) => own.test(word))?.[1] ?? word)
  );
}

type Dimension = Record<string, number>;

/** With its conversion to the SI unit. */
interface Parsed extends Conversion {
  dimension: Dimension;
  /** If the library can take the unit whole. */
  quantity?: Quantity;
}

function dimensionOf(factors: Factor[]): Dimension {
  const sums: Dimension = {};
  for (const [base, power] of factors) sums[base] = (sums[base] ?? 0) + power;
  return Object.fromEntries(Object.entries(sums).filter(([base, power]) => Math.abs(power) > 1e-9 && base !== "<1>"));
}

function byLibrary(unit: string): Parsed | undefined {
  const text = spelled(unit);
  // A power would reach only the second word of what stands for a kilogram-force.
  if (!/^([\p{L}%]|1\/\p{L})/u.test(text) || /gee[\^\d-]/.test(text)) return undefined;
  const quantity = Quantity.parse(`1 ${text}`);
  if (!quantity) return undefined;
  const exact = (words: string[]) => words.reduce((product, word) => product * (CORRECTIONS[word] ?? 1), 1);
  const factor = (quantity.baseScalar * exact(quantity.numerator)) / exact(quantity.denominator);
  const { numerator, denominator } = quantity.toBase();
  const bases = [...numerator, ...denominator].map(
    (word, i): Factor => [word.replace("temp-K", "kelvin"), i < numerator.length ? 1 : -1],
  );
  return { quantity, dimension: dimensionOf(bases), ...(TEMPERATURES[text] ?? { factor, offset: 0 }) };
}

/** Case counts only where it tells milli from mega. */
const labelOf = (name: string): Parsed => {
  const key = name.trim().replace(/\bm(?=\p{Lu})/gu, "milli");
  return { factor: 1, offset: 0, dimension: { [`label ${key.toLowerCase()}`]: 1 } };
};

/** Cycles are the one label that may be a factor. Any other word might change what those beside it mean. */
function byFactors(unit: string): Parsed | undefined {
  const factors = factorsOf(unit.replace(/(?<=Pa)(?=m)|(?<=ksi)(?=in)/, " "));
  if (!factors) return undefined;
  let factor = 1;
  const bases: Factor[] = [];
  for (const [word, power] of factors) {
    const own = /^cycles?$/i.test(word) ? labelOf("cycles") : byLibrary(word);
    if (!own) return undefined;
    factor *= own.factor ** power;
    bases.push(...Object.entries(own.dimension).map(([base, times]): Factor => [base, times * power]));
  }
  return factor > 0 && Number.isFinite(factor) ? { factor, offset: 0, dimension: dimensionOf(bases) } : undefined;
}

/** Nothing for a label. */
function parsed(unit: string): Parsed | undefined {
  const plain = plainly(unit);
  if (hasFraction(plain)) return byFactors(plain);
  // Brackets that hold no factor hold a remark, as in psi(g).
  return byLibrary(plain) ?? (/cycle|\)[\^\d]|\^-?[5-9]/i.test(plain) ? byFactors(plain) : undefined);
}

function alike(one: Parsed, other: Parsed): boolean {
  if (one.quantity && other.quantity) return one.quantity.isCompatible(other.quantity);
  const inverse = Object.entries(other.dimension).map(([base, power]): Factor => [base, -power]);
  return Object.keys(dimensionOf([...Object.entries(one.dimension), ...inverse])).length === 0;
}

const KINDS: Record<string, string> = {
  pressure: "a stress",
  energy: "a moment or an energy",
  unitless: "a pure number",
};

function described(unit: string): string {
  const own = parsed(unit);
  if (!own || /^cycles?$/i.test(unit)) return `${quote(unit)} is not a known unit`;
  const kind = own.quantity?.kind()?.replaceAll("_", " ");
  if (!kind) return `${unit} is of another dimension`;
  return `${unit} is ${KINDS[kind] ?? `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`}`;
}

export const units: Units = {
  measure(name) {
    if (/^[1\-–]$/.test(name)) return { name: "a pure number", factor: 1, offset: 0, dimension: {} };
    const { factor, offset, dimension } = parsed(name.replace(/^°$/, "deg")) ?? labelOf(name);
    const { "<radian>": _, ...counted } = dimension;
    return { name, factor, offset, dimension: counted };
  },

  conversion(from, to) {
    const [old, next] = [parsed(from), parsed(to)];
    if (!old || !next) return alike(labelOf(from), labelOf(to)) ? { factor: 1, offset: 0 } : undefined;
    if (!alike(old, next)) return undefined;
    const rounded = (x: number) => Number(x.toPrecision(15));
    const offset = Number(((old.offset - next.offset) / next.factor).toPrecision(13));
    return { factor: rounded(old.factor / next.factor), offset };
  },

  mismatch(first, second) {
    const kinds = [first, second].map((unit) => parsed(unit)?.quantity?.kind());
    const weight = kinds.includes("mass") && kinds.includes("force") ? " (for a weight write lbf, kgf or tf)" : "";
    return `${described(first)} and ${described(second)}${weight}`;
  },
};
