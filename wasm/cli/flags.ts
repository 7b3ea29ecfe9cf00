// The command line's flags, and what they mean for a request or for the reader.
import { parseArgs } from "node:util";
import { InputError, messageOf, quote } from "../errors.ts";
import { COMPANIONS, type ReadOptions } from "../read/types.ts";
import { shellWord } from "../report/reproduce.ts";

export const USAGE = `Estimates R = P(strength > stress), or the probability of any condition on named variables.

  stress-strength estimate FILE   a request (JSON), or a data file
  stress-strength estimate STRENGTHS STRESSES   a data file for each side
  stress-strength estimate MODEL DATA...   a request whose variables take the columns of their names
  stress-strength estimate FILE --at-least A --at-most B   the share of one sample outside its limits
  stress-strength estimate FILE --basis   allowables, from strengths alone
  stress-strength estimate --trials N --failures F   what passes and failures show
  stress-strength plan [FILE] --target R   how many tests are needed
  stress-strength read FILE [FILE]   how data are understood
  stress-strength study FILE      a Monte Carlo study
  stress-strength merge FILE...   a study's result from its shards

FILE may be - for standard input. --version prints the version.

Output     the answer, the verdict and the checks, in at most 15 lines
           --details  (adds the tables; so do --check-fit, --compare, --fits, a loss and several --methods)
           --json, or --format csv|latex|markdown; --workers N
Model      --family NAME, or --strength-family NAME and --stress-family NAME
           (for a data file auto by default; NAME may also be a mixture, as in weibull+weibull,
           or a typed family as JSON)
           --common rate  --system 2/4  --copula NAME [--theta X]  --repeats N
           --unit MPa  (the unit to convert to; or, where that cannot be done, the one that all values are in)
Each side  --strength-fixed shape=2,scale=1  --strength-outliers K  --strength-constant X
           --strength-moments mean=20,sd=0.15  --strength-tolerance lower=19.7,upper=20.3
           --strength-limits lower=300  (a proof test or a relief, which cuts the distribution;
           for the limits of a specification use --at-least and --at-most)
           --strength-name TEXT  --strength-unit ksi
           --strength-sample scheme=hybrid,n=20,r=10,time=5,stop=first  (any field of a sample, or JSON)
           --strength-block-size 600  --strength-span 81,120  --strength-exclude 1032
           --strength-resolution 5  --strength-effective-size 40  --strength-independent
           (the remedies that the checks offer; --strength-exclude 2:1032 is for the second sample)
           (and the same for --stress-)
Variables  each has the flags of a side, under its name: --fy-family weibull  --F-block-size 600
           --d-constant 22  --F-repeats 50  --fy-column NAME  (if its column has another name)
           --solve d  (with --target: the value of d that meets it)
           --precision 0.002  (the relative error of a sampled probability; 0.01 by default)
Methods    --methods rstar,boot-p  --level 0.95  --sided two|lower  --replicates N  --seed N
           --linex=-0.5,3  --entropy=-0.5,2  (the constants of these losses)
Estimate   --check-fit  --compare  --target 0.999
           --fits weibull,gamma  (or a JSON list: these families side by side)
           --draws FILE  (writes the draws of each bootstrap, pivot or posterior as CSV)
Allowable  --basis  (A and B)  --characteristic  (EN 1990's: 95% exceed it, with 75% confidence)
           --basis-content 0.95  --basis-level 0.9  (any other)
           --basis-method cmh-17|anova|hanson-koopmans|ranks  --modified-cv  --override outliers,batches
           --basis-method cmh-17-pooled|pooled-sd|pooled-cv  (over the conditions of --by)
Plan       --failures F  (allowed), or --reliability R  (a guess) and --power 0.8
           --overload factor=1.3,shape=8  (trials at a higher load, on a Weibull strength; also with --trials)
           --strength-moments mean=490,sd=20 --stress-constant 400  (specimens for a guessed margin)
           --tested strength  (which of the guessed are to be measured)  --runs N
Cases      --by COLUMN  (one row of a table for each value of the column; it may be repeated)
           --exit-code  (exits with 3 unless every target is shown; also for one analysis)
Data file  --sheet NAME  --table N|all  --heading LINE  --encoding NAME
           (--sheet or --table twice: the strength's, and then the stress's)
           --decimal .|,  --separator tab|semicolon|comma|space|pipe|ampersand|line
Columns    --strength NAME  --stress NAME  --side strength|stress  --together  --samples rows|columns
           (--strength and --stress may be repeated, for a side of several columns)
           --values NAME  --groups NAME  --lower NAME  --upper NAME  --censored NAME
           --status NAME  --counts NAME  --batches NAME|none  --ranks NAME  --removals NAME
           (NAME may leave out its unit; 2 is the second numeric column, and @C the third of all)
Rows       --where COLUMN=VALUE (or != < <= > >=)  --missing CODE|none
           --hidden use|skip|use-rows|use-columns
           --dates dmy|mdy|ymd  --summary LABEL  --specimen LABEL
Status     --flag censored|failed|below  --flagged strength|stress|both
           --failed WORD  --survived WORD  --below WORD
           (--where, --missing and those that take a LABEL or a WORD may be repeated)
Study      --runs N  --shard I/N (I from 1)  --checkpoint FILE
           --paper  (a row for each design, with the methods side by side; each of the next five implies it)
           --figures bias,mse,coverage,meanLength  --quantities R,strength.shape  --decimals N
           --errors  (the Monte Carlo error of each figure)  --document  (a whole LaTeX document)
           --long  (CSV with one figure a row, for R or Python)

Exit codes: 0 done, 2 bad input, 3 not shown (with --exit-code), 130 interrupted, 1 anything else.
`;

const REPEATED = [
  "strength",
  "stress",
  "sheet",
  "table",
  "by",
  "where",
  "missing",
  "summary",
  "specimen",
  "failed",
  "survived",
  "below",
] as const;
const READ = [
  "samples",
  "values",
  "groups",
  "side",
  "decimal",
  "separator",
  "flag",
  "flagged",
  "encoding",
  "together",
  "heading",
  "censored",
  "lower",
  "upper",
  "status",
  "counts",
  ...COMPANIONS,
  "hidden",
  "dates",
  ...REPEATED,
] as const;
export const NUMBERS = ["level", "replicates", "seed", "runs", "target", "precision"] as const;
/** Each follows the name of a side or a variable, as in --strength-family and --fy-family. */
const OF_A_VARIABLE = [
  "family",
  "fixed",
  "moments",
  "tolerance",
  "repeats",
  "column",
  "outliers",
  "constant",
  "limits",
  "name",
  "unit",
  "sample",
  "block-size",
  "effective-size",
  "span",
  "exclude",
  "resolution",
  "independent",
] as const;
const MODEL = [
  "family",
  "common",
  "system",
  "methods",
  "sided",
  "linex",
  "entropy",
  "copula",
  "theta",
  "repeats",
  "unit",
  ...NUMBERS,
] as const;
const OUTPUT = ["json", "format", "details", "workers", "help", "version"] as const;
/** Each asks for a study's tables as a paper has them. */
export const LAYOUT = ["paper", "figures", "quantities", "decimals", "errors", "document"] as const;
export const BASIS_FLAGS = [
  "basis",
  "characteristic",
  "basis-content",
  "basis-level",
  "basis-method",
  "modified-cv",
  "override",
] as const;
const OF_A_TEST = ["at-least", "at-most", "failures", "overload"] as const;
const SWITCHES = [
  ...(["json", "details", "help", "version", "together", "check-fit", "compare", "basis"] as const),
  ...(["characteristic", "modified-cv", "exit-code"] as const),
  ...(["paper", "errors", "document", "long"] as const),
] as const;

const OF_AN_ESTIMATE = ["check-fit", "compare", "fits", "draws", "solve"] as const;

const ALLOWED = {
  estimate: [...OUTPUT, ...READ, ...MODEL, ...OF_AN_ESTIMATE, ...BASIS_FLAGS, ...OF_A_TEST, "trials", "exit-code"],
  plan: [...OUTPUT, ...MODEL, ...OF_A_TEST, "power", "reliability", "tested"],
  read: [...OUTPUT, ...READ],
  study: [...OUTPUT, ...MODEL, ...LAYOUT, "long", "shard", "checkpoint"],
  merge: [...OUTPUT, ...LAYOUT, "long"],
} as const;

type Name = (typeof ALLOWED)[keyof typeof ALLOWED][number];
export type Flags = {
  [N in Name]?: N extends (typeof SWITCHES)[number] ? boolean : N extends (typeof REPEATED)[number] ? string[] : string;
} & { [N in `${string}-${Exclude<(typeof OF_A_VARIABLE)[number], "independent">}`]?: string } & {
  [N in `${string}-independent`]?: boolean;
};

const VARIABLE_FLAG = new RegExp(`^([^-=]+)-(?:${OF_A_VARIABLE.join("|")})$`);

/** "fy", for the flag "fy-family". */
export const variableOfFlag = (flag: string): string | undefined => VARIABLE_FLAG.exec(flag)?.[1];

/** A negative number after a flag is its value, as in --missing -9999, and not another flag. */
function withNegatives(args: string[]): string[] {
  const takes = (i: number) => /^--[^=]+$/.test(args[i] ?? "") && /^-\.?\d/.test(args[i + 1] ?? "");
  return args.flatMap((arg, i) => (takes(i) ? `${arg}=${args[i + 1]}` : takes(i - 1) ? [] : arg));
}

export function parseCommandLine(args: string[]): { command?: string; files: string[]; flags: Flags } {
  const typeOf = (name: string) =>
    (SWITCHES as readonly string[]).includes(name) || name.endsWith("-independent")
      ? ("boolean" as const)
      : ("string" as const);
  const ofVariables = args.flatMap((arg) => /^--([^=]+)/.exec(arg)?.[1] ?? []).filter(variableOfFlag);
  const options = Object.fromEntries(
    [...Object.values(ALLOWED).flat(), ...ofVariables].map((name) => [
      name,
      {
        type: typeOf(name),
        multiple: (REPEATED as readonly string[]).includes(name),
        ...(name === "help" ? { short: "h" } : {}),
      },
    ]),
  );
  let parsed: ReturnType<typeof parseArgs>;
  try {
    parsed = parseArgs({ args: withNegatives(args), options, allowPositionals: true });
  } catch (error) {
    throw new InputError("", `${messageOf(error).replace(/\. To specify a positional.*/, "")}; see --help`);
  }
  const [command, ...files] = parsed.positionals;
  const allowed: readonly string[] | undefined = Object.entries(ALLOWED).find(([name]) => name === command)?.[1];
  const stray = Object.keys(parsed.values).find(
    // A variable's flags go wherever those of the model do; its column, only with data.
    (name) =>
      allowed && !allowed.includes(variableOfFlag(name) ? (name.endsWith("-column") ? "solve" : "family") : name),
  );
  if (stray) throw new InputError(`--${stray}`, `does not go with ${command}`);
  return { command, files, flags: parsed.values as Flags };
}

export function plainNumberIn(text: string, flag: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InputError(`--${flag}`, `${quote(text)} is not a number`);
  return Number(text);
}

export function fractionIn(text: string, flag: string): [number, number] {
  const [, first, second] = /^(\d+)(?:\/|,|\s?of\s?)(\d+)$/.exec(text) ?? [];
  if (!first) throw new InputError(`--${flag}`, `write it like 2/4, not ${quote(text)}`);
  return [Number(first), Number(second)];
}

export const workersOf = ({ workers }: Flags): number | undefined =>
  workers === undefined ? undefined : plainNumberIn(workers, "workers");

export const readOptionsOf = (flags: Flags): ReadOptions => ({
  ...Object.fromEntries(READ.flatMap((name) => (name in flags ? [[name, flags[name]]] : []))),
  ...(flags.heading !== undefined && { heading: plainNumberIn(flags.heading, "heading") }),
});

export const flagsOfChoice = (options: ReadOptions): string =>
  Object.entries(options)
    .flatMap(([name, given]) =>
      [given].flat().map((value) => (value === true ? `--${name}` : `--${name} ${shellWord(`${value}`)}`)),
    )
    .join(" ");
