// What is the same in every cell of a study, for the caption of its tables.
import { conditionText, correlationsText } from "../report/condition.ts";
import { familyInSentence } from "../report/families.ts";
import { capital } from "../report/format.ts";
import { isSide } from "../report/members.ts";
import { COPULA_TITLES, sideClauses } from "../report/model-text.ts";
import { fieldsTitle, settingText } from "../report/setting-text.ts";
import { oneLine } from "../report/subject.ts";
import { withDefaults } from "../request/complete.ts";
import { withField } from "../request/path.ts";
import type { AnyRequest, EventRequest, Scheme, Variable } from "../request/types.ts";
import { type ByVariable, type Entry, hasVariables, variablesOf } from "../request/variables.ts";
import type { EventStudyCell } from "../result.ts";
import { grouped, inWords } from "../text.ts";
import { type Factor, factorsOf, varies } from "./design.ts";

const SCHEME_WORDS: Partial<Record<Scheme, string>> = {
  type2: "Type-II censoring",
  joint: "a joint Type-II test",
  progressive: "progressive censoring",
  hybrid: "hybrid censoring",
  records: "upper records",
  "lower-records": "lower records",
  sequential: "sequential order statistics",
  "ranked-set": "ranked sets",
};

const factorClause = ({ name, texts: [text] }: Factor) =>
  name === "scheme" ? (SCHEME_WORDS[text as Scheme] ?? `${text}`) : `${name} = ${text}`;

function variableText({ field, variable }: Entry<Variable>, constants: Factor[]): string {
  const { family, truthFamily, formula, like, constant, priors = {}, unit } = variable;
  const own = constants.filter(({ owner, fields }) => owner && fields[0]?.startsWith(`${field}.`));
  const clauses = [
    formula !== undefined && oneLine(formula),
    like !== undefined && `an independent copy of ${like}`,
    constant !== undefined && `exactly ${constant}`,
    truthFamily && `drawn from ${familyInSentence(truthFamily)}`,
    family === "auto"
      ? "family chosen from the data"
      : family && `${truthFamily ? "fitted as " : ""}${familyInSentence(family)}`,
    ...own.filter(({ kind }) => kind === "truth").map(factorClause),
    ...sideClauses(variable, field),
    unit && `given in ${oneLine(unit)}`,
    ...own.filter(({ name }) => name === "scheme").map(factorClause),
    ...own.filter(({ kind, name }) => kind === "size" && name !== "scheme").map(factorClause),
    ...Object.entries(priors).map(([name, prior]) => prior && `prior ${settingText(prior)} for ${name}`),
  ];
  return clauses.filter(Boolean).join(", ");
}

/** Variables that are described alike share a sentence. */
function variablesText(request: AnyRequest, constants: Factor[]): string[] {
  const alike = new Map<string, Entry<Variable>[]>();
  for (const entry of variablesOf<ByVariable<Variable>>(request)) {
    const text = variableText(entry, constants);
    if (text) alike.set(text, [...(alike.get(text) ?? []), entry]);
  }
  return [...alike].map(([text, entries]) => {
    const names = inWords(entries.map(({ key }) => key));
    return `${entries[0] && isSide(entries[0]) ? capital(names) : names}: ${text}.`;
  });
}

function runsText(cells: EventStudyCell[]): string {
  const [least, most] = [Math.min, Math.max].map((pick) => pick(...cells.map(({ runs }) => runs)));
  const count = least === most ? grouped(most ?? 0) : `${grouped(least ?? 0)} to ${grouped(most ?? 0)}`;
  return `${count} run${most === 1 ? "" : "s"}${cells.length > 1 ? " of each design" : ""}`;
}

/** `ofIntervals` adds what only an interval depends on. */
export function constantsText(given: AnyRequest, cells: EventStudyCell[], ofIntervals: boolean): string {
  const varied = (given.grid?.vary ?? []).flatMap(({ field }) => field);
  const request = varied.reduce<AnyRequest>((tree, field) => withField(tree, field, undefined), withDefaults(given));
  const { common = [], dependence, level, sided, seed, replicates } = request;
  const { works, modes } = request as EventRequest;
  const constants = factorsOf(cells).filter((factor) => !varies(factor));
  const [s, k, theta] = ["system.s", "system.k", "dependence.truth"].map(
    (field) => constants.find(({ fields }) => fields[0] === field)?.texts[0],
  );
  const tie = theta ?? dependence?.theta;
  const kind = sided && (sided === "lower" ? "lower bounds" : "two-sided intervals");
  const simulation = [
    runsText(cells),
    replicates && `${grouped(replicates)} replicates`,
    ofIntervals && [level && `${settingText(100 * level)}%`, kind ?? "intervals"].filter(Boolean).join(" "),
    seed !== undefined && `seed ${seed}`,
  ];
  const sentences = [
    hasVariables(request) && (works || modes) && `R is the probability that ${conditionText(request)}.`,
    ...variablesText(request, constants),
    common.length > 0 && `Common ${inWords(common)}.`,
    s && k && k !== "1" && `At least ${s} of ${k} units must hold.`,
    dependence?.copula && `A ${COPULA_TITLES[dependence.copula]} copula${tie === undefined ? "" : `, theta = ${tie}`}.`,
    correlationsText(request),
    ...constants.filter((own) => own.kind === "varied").map((own) => `${capital(factorClause(own))}.`),
    `${simulation.filter(Boolean).join(", ")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** What each name in the grid stands for. */
export function namesNotes(cells: EventStudyCell[]): string[] {
  const notes = cells.flatMap(({ varied = [] }) => {
    const named = new Map<string, string[]>();
    for (const { fields, value, name } of varied)
      if (name)
        named.set(name, [...(named.get(name) ?? []), `${fieldsTitle(fields)} = ${settingText(value, fields[0])}`]);
    return [...named].map(([name, settings]) => `${name}: ${settings.join("; ")}.`);
  });
  return [...new Set(notes)];
}
