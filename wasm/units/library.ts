// Units as labs write them, parsed by js-quantities.
import Quantity from "js-quantities";
import { quote } from "../errors.ts";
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

function spelled(unit: string): string {
  // NFKC turns ² into 2, ℃ into °C and both signs for micro into one.
  const plain = unit.replaceAll("º", "°").normalize("NFKC").trim().replaceAll("−", "-").replaceAll("μ", "µ");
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

interface Parsed extends Conversion {
  quantity: Quantity;
}

/** With its conversion to the SI unit. Nothing for a label. */
function parsed(unit: string): Parsed | undefined {
  const text = spelled(unit);
  // A power would reach only the second word of what stands for a kilogram-force.
  if (!/^([\p{L}%]|1\/\p{L})/u.test(text) || /gee[\^\d-]/.test(text)) return undefined;
  const quantity = Quantity.parse(`1 ${text}`);
  if (!quantity) return undefined;
  const exact = (words: string[]) => words.reduce((product, word) => product * (CORRECTIONS[word] ?? 1), 1);
  const factor = (quantity.baseScalar * exact(quantity.numerator)) / exact(quantity.denominator);
  return { quantity, ...(TEMPERATURES[text] ?? { factor, offset: 0 }) };
}

const KINDS: Record<string, string> = {
  pressure: "a stress",
  energy: "a moment or an energy",
  unitless: "a pure number",
};

function described(unit: string): string {
  const own = parsed(unit);
  if (!own) return `${quote(unit)} is not a known unit`;
  const kind = own.quantity.kind()?.replaceAll("_", " ");
  if (!kind) return `${unit} is of another dimension`;
  return `${unit} is ${KINDS[kind] ?? `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`}`;
}

export const units: Units = {
  measure(name) {
    if (/^[1\-–]$/.test(name)) return { name: "a pure number", factor: 1, offset: 0, dimension: {} };
    const own = parsed(name.replace(/^°$/, "deg"));
    if (!own) return { name, factor: 1, offset: 0, dimension: { [`label ${name.toLowerCase()}`]: 1 } };
    const { numerator, denominator } = own.quantity.toBase();
    const dimension: Record<string, number> = {};
    for (const [i, word] of [...numerator, ...denominator].entries()) {
      const base = word.replace("temp-K", "kelvin");
      dimension[base] = (dimension[base] ?? 0) + (i < numerator.length ? 1 : -1);
    }
    const counts = ([base, power]: [string, number]) => power !== 0 && base !== "<1>" && base !== "<radian>";
    return {
      name,
      factor: own.factor,
      offset: own.offset,
      dimension: Object.fromEntries(Object.entries(dimension).filter(counts)),
    };
  },

  conversion(from, to) {
    const [old, next] = [parsed(from), parsed(to)];
    if (!old || !next)
      return from.trim().toLowerCase() === to.trim().toLowerCase() ? { factor: 1, offset: 0 } : undefined;
    if (!old.quantity.isCompatible(next.quantity)) return undefined;
    const rounded = (x: number) => Number(x.toPrecision(15));
    const offset = Number(((old.offset - next.offset) / next.factor).toPrecision(13));
    return { factor: rounded(old.factor / next.factor), offset };
  },

  mismatch(first, second) {
    const kinds = [first, second].map((unit) => parsed(unit)?.quantity.kind());
    const weight = kinds.includes("mass") && kinds.includes("force") ? " (for a weight write lbf, kgf or tf)" : "";
    return `${described(first)} and ${described(second)}${weight}`;
  },
};
