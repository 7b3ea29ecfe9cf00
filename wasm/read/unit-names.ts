// Units as they stand in headings and beside values. wasm/units/ converts them.
import { anyOf, wholly } from "./patterns.ts";

/** Those that are no word or name, and so are units wherever they stand, in any case. */
const PLAIN_UNITS = anyOf(
  /[hkMG]?Pa|[kM]?psi[ag]?|ksi|msi|psf|ksf|m?bar|[кМГ]?Па|кН|кгс/,
  /(?:da|[kM])?N(?:mm|cm|m)?|lbf?s?|klbf?|kip[sf]?|kgf?|[gt]f|kp|ozf|tonnes?|tons?/,
  /[mµμucnk]m|inch(?:es)?|mils?|[µμu](?:ε|strain)|microstrain|[km]?V|[kM]J|k?Hz|[°º] ?[CF]|[℃℉]|deg ?[CF]/,
  /h|hrs?|hours|min|ms|sec|days|cycles|%/,
).source;
/** Those that count only in brackets, after "in", or as a part of a longer unit. */
const SHORT_UNITS = /in\.?|ft|feet|m|s|g|t|K|J|k?W|mA|mph|kts?|knots|rpm|ppm|Н|мм|м/.source;

const POWER = /(?:\^?-?[234]|\^?-1|⁻?[¹²³⁴]|\^?-?[01][.,]5|\^?-?[13]\/2|\^?½)?/.source;
const FACTOR = `√?(?:${PLAIN_UNITS}|${SHORT_UNITS})${POWER}`;
const JOINT = /(?: ?[/·⋅*] ?|[-. ]|(?=√))(?!$)|$/.source;

// Each list of units stands in a pattern once, since a pattern that repeats them takes tens of ms to compile.
const ANY_UNIT = new RegExp(`^(?:${FACTOR}(?:${JOINT}))+$`, "i");
const OPENS_PLAINLY = new RegExp(`^(?:${PLAIN_UNITS})${POWER}(?:${JOINT})`, "i");

const isAny = (word: string) => word.length < 30 && ANY_UNIT.test(word);
const isSure = (word: string) => isAny(word) && (OPENS_PLAINLY.test(word) || /^[^-. ]+[/·⋅*][^-. ]+$/.test(word));

export const isUnit = (word: string): boolean =>
  /^[([].*[)\]]$/.test(word) ? isAny(word.slice(1, -1)) : isSure(word.replace(/^[([]|[)\]]$/g, ""));

/** After a number, or in a column of units, "in" and "m" are units too. */
export const mayBeUnit = (word: string): boolean => isAny(word) || isUnit(word);

const SPELLINGS: [RegExp, string][] = [
  [/^(N\/mm[²2]|n\/mm[²2]|mpa|Mpa|MPA|МПа)$/, "MPa"],
  [/^n$|^Н$/, "N"],
  [/^(kn|кН)$/i, "kN"],
  [/^(mm|мм)$/i, "mm"],
  [/^ksi$/i, "ksi"],
  [/^in\.$/, "in"],
];

/** Case is kept, since it tells MN from mN. */
const spelled = (unit: string) => SPELLINGS.find(([own]) => own.test(unit))?.[1] ?? unit;

export const sameUnit = (a: string, b: string): boolean => spelled(a) === spelled(b);

/** As in "10^3 psi" or "x1000 lb". It stays with its unit, which is then a label that nothing converts. */
const SCALE = /^(?:[x×] ?)?(?:10(?:\^-?\d+|⁻?[²³⁶⁹])|1e-?\d+|1,?0{2,}|thousands? of) ?/i;

function unitInBrackets(heading: string): string | undefined {
  const parts = [...heading.matchAll(/[([{]([^()[\]{}]*)[)\]}]/g)].flatMap(([, inner = ""]) => inner.split(/, |;/));
  return (
    parts
      .map((part) => part.trim().replace(/^(in|en) (?=\S)/, ""))
      // Single letters name things too: "(A)" is a series and "(n)" a count.
      .findLast((part) => mayBeUnit(part.replace(SCALE, "")) && !/^[HMSTnw]$/.test(part))
  );
}

/** The longest ending that is a unit, with what joins it to the name. After "in", a short one counts too. */
function endingOf(heading: string): { index: number; joint: string; written: string } | undefined {
  const text = heading.replace(/[\s:*]+$/, "");
  for (const { index, 0: first } of text.matchAll(/\s*[_/,]\s*|\s+/g)) {
    const rest = text.slice(index + first.length);
    const [afterIn, own = ""] = (first.trim() === "" && /^in\s+(.+)/i.exec(rest)) || [];
    if (afterIn && isAny(own)) return { index, joint: "in", written: own };
    if (isSure(rest) || /^(in|ft)$/i.test(rest)) return { index, joint: first.trim(), written: rest };
  }
  return undefined;
}

/** Names in programs write N/mm² as N_mm2 or N_per_mm2. */
const withSlashes = (heading: string) =>
  heading.replace(/(?<=_(?:[kM]?N|kgf?|lbf?))_(?:per_)?(?=(?:[mc]?m|in)2$)/i, "/");

function unitAtTheEnd(heading: string): { unit: string; at: number } | undefined {
  const found = endingOf(withSlashes(heading.slice(0, 200)));
  if (!found) return undefined;
  const { joint, written } = found;
  const before = heading.slice(0, found.index);
  // In "Stress min MPa" and "Load_min" it is the least, and no minute.
  const unit = /time|life|duration|zeit/i.test(before) || joint === "in" ? written : written.replace(/^min\b ?/i, "");
  // In "Strength at 23 °C" and "24 h" the unit is that of the number.
  const ofNumber = /(^|\bat|\bafter|\bbei|[@,=])[\s_]*[-+]?[\d.,]+$/i.test(before) && !/[/,]/.test(joint);
  const condition = /\d$/.test(before) && /^([°º℃℉%]|deg|h|min|days|sec|cycles)/i.test(unit);
  return unit && !ofNumber && !condition ? { unit, at: found.index } : undefined;
}

/** The brackets in sqrt(m) and m^(1/2) would be taken for those around the unit. */
const withPlainRoots = (heading: string) =>
  heading.replace(/(?:sqrt|√) ?\((mm?|cm|in)\)/gi, "√$1").replace(/\^[({](-?[\d./]{1,4})[)}]/g, "^$1");

/** The unit of a heading, as in "Strength (MPa) at 23 °C" or "load_kN". */
export function unitIn(heading: string): string | undefined {
  const text = withPlainRoots(heading.slice(0, 200));
  const unit = unitInBrackets(text) ?? unitAtTheEnd(text.replace(/\s*\([^()]*\)$/, ""))?.unit;
  return unit && spelled(unit);
}

const LOGGED_UNIT = anyOf(
  /^[([].*[)\]]$|[°%²³]|^[a-zµ]{1,4}(\^?-?[123])?([/·][a-z]{1,4}(\^?[23])?)+$/i,
  wholly(/m|s|g|ft|in|mi|nmi|deg ?[a-z]?|degrees?|yr|mo|dy|mn|kts?|rpm|cfs|-|ts|rn|volts?|amps?|watts?|seconds?/),
  wholly(/(milli|centi|kilo)?(met(er|re)|newton|pascal)s?(\/\w+)?|pounds?|percent|unitless|celsius|ohms?|deg\. ?[cf]/),
);

/** Any unit that a logger may put under its names, also those that could be a name. */
export const looksLikeUnit = (word: string): boolean => isUnit(word) || LOGGED_UNIT.test(word.replace(/^#/, ""));

export function withoutUnit(heading: string): string {
  const name = withPlainRoots(heading).replace(/\s*[([][^()[\]]*[)\]]\s*$/, "");
  return name.slice(0, unitAtTheEnd(name)?.at);
}
