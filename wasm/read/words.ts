// The words by which headings and cells are recognised.
import type { Side } from "../request/types.ts";
import { anyOf, inTurn, wholly } from "./patterns.ts";

/** Without case or accents, and with any joining marks as spaces. */
const plain = (text: string) =>
  text
    .slice(0, 300)
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[\s_.'"*$]+/g, " ")
    .trim();

const matcher = (pattern: RegExp) => (text: string) => pattern.test(plain(text));

/** For headings, which may carry a remark in brackets. */
const named = (names: string) => matcher(new RegExp(`^(${names}) ?([([].*)?[:?]?$`));

const STRENGTH = /strength|resist[ae]n|capacit(y|ies)|festigkeit|wytrzymalosc|прочност|強度|强度/;
const STRESS = anyOf(
  /stress|\bloads?\b|demand|spannung|belastung|beanspruchung|contrainte|sollicitation|esfuerzo|\bcarga/,
  /нагрузк|напряжени|応力|应力/,
);

const AT_FAILURE = /yield|ultimate|break|fail|fracture|rupture|proof|allowable|bruch|at (max|peak)/;
const PEAK =
  /\b(max(imum|imal)?|peak) (load|force|stress)|\b(load|force|stress) (at )?(max|peak)|^f ?(max|m|b)\b|hochstkraft/;

/** The side that a heading names, if it names just one. */
export function sideIn(heading: string): Side | undefined {
  const words = plain(heading);
  const [strength, stress] = [STRENGTH.test(words), STRESS.test(words)];
  if (strength === stress || /(stress|load|strength) (rate|ratio|cell|speed|direction|id)\b/.test(words))
    return undefined;
  // A yield stress or a breaking load is a strength by another name, so it is not taken for granted.
  if (stress && AT_FAILURE.test(words)) return undefined;
  return strength ? "strength" : "stress";
}

/** From a testing machine this is a strength, and from a logger a stress. */
export const saysPeak = matcher(PEAK);

export const saysBreaking = (heading: string): boolean =>
  AT_FAILURE.test(plain(heading)) && /stress|load|force|kraft/.test(plain(heading));

/** Words that only a materials test has among its headings. */
export const saysTest = matcher(
  /specimen|coupon|probe\b|eprouvette|tensile|compressi|flexur|elongation|extension|modulus|at break|sample (no|id|#)/,
);

/** A line of remarks. A spreadsheet's #N/A or #DIV/0!, and a row number such as #3, are not. */
export const COMMENT = /^[^\S\n]*(#(?!N\/?[AV]\b|[A-Z/0]+[!?]|\d|#)|\/\/|%).*/m;

export const isMissing = (text: string): boolean =>
  text === "" || /^(#?n[/.]?a\.?|<na>|-?nan|np\.nan|null|none|nil|missing|n\.?d\.?|\\n|#nv|[-—.?]+)$/i.test(text);

const STATISTIC = anyOf(
  /means?|averages?|avg|median|sums?|totals?|min|max|minimum|maximum|range|count|n|size/,
  /s ?d|std?( ?dev\w*| err\w*)?( [sp])?|standard (deviation|error)|se|sem|var|variance|c ?o?v/,
  /co(ef+\w*)?( of)? var\w*|rsd|skew(ness)?|kurt(osis)?|geo(metric )?mean|iqr|[ab][- ]basis|weibull modulus/,
  /mittel(wert)?|summe|gesamt|anzahl|standardabw\w*|moyenne|somme|ecart.type|media|promedio|suma/,
);

export const isSummary = matcher(
  inTurn(/^(sample |grand |sub|arithmetic )?/, STATISTIC, /\s*($|[:=([]|(of|value|strength|stress)\b)/),
);

/** Of a heading. N1 or "Max 2" is a specimen. */
export const namesStatistic = (name: string): boolean => isSummary(name) && !/\d$/.test(name);

export const isIndexName = named(
  "|#|no|nr|n°|num|number|id|index|i|row|obs|observation|run|test|unnamed: 0|" +
    "(specimen|sample|test|unit|part|serial)( ?(no|nr|id|number|#))|specimen",
);
export const isGroupName = named(
  "group|sample|type|kind|side|role|variable|population|series|set|category|class|label|name|gruppe|groupe|grupo|z",
);
export const isValueName = named(
  "values?|measurements?|readings?|results?|observations?|data|time|wert|messwert|valeur|valor|w",
);

const numberOf = (things: string) =>
  named(
    `((material|production|prepreg|resin|fib(er|re)|mill|mfg|cure|test)[ -]?)?(${things})( ?/ ?(${things}))?` +
      "([ -]?(no|nr|n°|id|num|number|nummer|code|name|ref|#))?",
  );
const BATCH = "batch(es)?|lots?|heat|melt|cast|chargen?|los|schmelzen?|lote|lotto|coulee|colada|партия|плавка";
/** A panel is a part of a batch. */
export const isPanelName = numberOf("panel|plaque");
export const isBatchName = numberOf(`${BATCH}|panel|plaque`);
/** "Lot" of "Lot 1" or "Lot A". */
export const stemOf = (label: string): string => label.replace(/[\s#_-]*(\d+[a-z]?|(?<=\s)[A-Z])$/, "");
/** Of one batch, as "Lot 2" or "Strength, heat B". */
export const isBatchLabel = matcher(new RegExp(`\\b(${BATCH}|panel)[ #-]?(\\w?\\d\\w*|(?<= )[a-z])\\b`));
export const isSpecimenName = named(
  "(sample|coupon|item|piece|probe|versuch|eprouvette|essai|muestra|lfd)[ -]?(no|nr|id|#)?",
);
export const isDateName = matcher(
  /\b(date|datum|fecha|data|datetime|timestamp|day|tag|jour|when)\b|ed on$|дата|日付|日期/,
);
export const isCalendarName = named("year|yr|yy|yyyy|month|mo|dy|dd|hh|mn");
/** Columns that describe each value without dividing the sample. */
export const isRemarkName = matcher(
  anyOf(
    /\b(modes?|break|failure (type|location|code)|fracture|cause|bruchart)\b/,
    /\b(remarks?|notes?|comments?|operator|agency|date|day|units?|bemerkung)\b/,
  ),
);

const UNITS_COUNTED =
  "failures?|failed|events?|(right |left )?censored|suspen\\w+|survivors?|run.?outs?|" +
  "units|specimens|items|samples|parts|obs\\w*";
/** A weight is a mass as often as not, and a frequency with a unit is a rate. */
export const isCountName = matcher(
  new RegExp(
    "^(counts?|qty|quantity|freq(uency)?|number in state|anzahl|" +
      `(number|no|n|num|#|count|qty)( of)? (${UNITS_COUNTED})|(${UNITS_COUNTED}) (count|qty|quantity))[:?]?$`,
  ),
);

const END = "( (bound|end|limit|time|value|inspection|point))?";
export const isLowerName = named(
  `((interval |inspection )?(lower|left|low|from|start|begin)|(last|previous|prior) inspect\\w*|l)${END}`,
);
export const isUpperName = named(
  `((interval |inspection )?(upper|right|high|to|end|stop)|state end time|(next|this|current) inspect\\w*|r|u)${END}`,
);

export const saysInspection = matcher(/inspect|interval/);
/** The names of ends that are also those of a day's extremes, or of two wheels. */
export const mayBeExtreme = matcher(/^[lru]\b|\b(low|high|left|right|lo|hi)\b(?! (end|bound|limit))/);

const UNDETECTED =
  /(below|under|<) ?(the )?(detection|quanti\w+|limit|lo[dq]\b|m?dl\b)|non.?detect|not detected|\bb(dl|ql|lq)\b/;
/** A heading or a status of values that are censored on the left. */
export const saysBelow = matcher(anyOf(/left.?cens|cens\w*[ (]+(on the )?left|links.?zensiert/, UNDETECTED));

/** Headings under which 1 means censored, 1 means failed, or it could mean either. */
export const saysCensored = matcher(
  anyOf(/(?<!un|not |non.?)(cens(or|ur|\b)|zensiert|suspen|run.?out|surviv(ed|or))/, UNDETECTED),
);
export const saysFailed = matcher(
  inTurn(
    /\b(event|failed|fail|failure|observed|delta|uncensored|not censored|broke|broken|ausgefallen)/,
    /\??( flag| indicator)?$/,
  ),
);
export const saysStatus = matcher(/\b(status|state|flag|outcome|indicator|f ?\/ ?s|f or s)\b(?!.*\b(time|value)\b)/);

const CENSORING = anyOf(
  /run.?out|suspen(ded|sion$)|(?<!un|not )censored|survived|unbroken|durchl(ä|ae)ufer/i,
  /no (failure|break)|(not|didn't) (fail|break|broke)|^[<>≤≥]=?$/,
  UNDETECTED,
);

/** Within a remark or a failure mode. */
export const mentionsCensoring = (text: string): boolean => CENSORING.test(text);

const CENSORED_FLAG = wholly(
  /s|c|r|rc|ro|\+|>=?|≥|greater than|susp\w*|(right.?)?cens\w*|zensiert/,
  /run.?outs?|durchlaufer|surviv\w*|intact|unbroken|unfailed/,
  /running|alive|withdrawn|dnf|no (failure|break)|(did not|didn t|not) (fail(ed)?|break|broken)/,
);
const FAILED_FLAG = wholly(
  /f|=|detect(ed)?|fail\w*|event|exact|observed|uncensored|not censored|complete/,
  /broke\w*|break|fractured?|ruptured?|dead|bruch|ausfall/,
);

/** What a flag says by itself; `yes` and `no` need the heading. */
export function flagValue(text: string): "censored" | "left" | "failed" | "yes" | "no" | undefined {
  const word = plain(text.replace(/[.,]0+$/, ""));
  if (/^(l|lc|<=?|≤|left|below|less than)$/.test(word) || saysBelow(word)) return "left";
  if (CENSORED_FLAG.test(word)) return "censored";
  if (FAILED_FLAG.test(word)) return "failed";
  if (/^(1|true|t|yes|y|x|wahr|ja|vrai|oui|si)$/.test(word)) return "yes";
  return /^(0|false|no|n|falsch|nein|faux|non|)$/.test(word) ? "no" : undefined;
}

const AS_WRITTEN = "They are read as written, and R needs them converted to one unit.";

/** An analysis converts the units and says so itself, so whoever goes on to one leaves this note out. */
export const isUnitsWarning = (note: string): boolean => note.endsWith(AS_WRITTEN);

export const unitsWarning = (strength?: string, stress?: string): string[] =>
  strength && stress && strength !== stress
    ? [`Warning: the strengths are in ${strength} and the stresses in ${stress}. ${AS_WRITTEN}`]
    : [];
