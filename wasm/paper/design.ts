// A study's design as factors: each is one thing that is set in every cell.
import { capital } from "../report/format.ts";
import { fieldsTitle, isOfTheDesign, settingText } from "../report/setting-text.ts";
import type { Sample } from "../request/types.ts";
import { variablesOf } from "../request/variables.ts";
import type { EventStudyCell } from "../result.ts";

export interface Factor {
  /** Its path in the request, or the paths that it stands for. */
  fields: string[];
  kind: "varied" | "system" | "size" | "truth";
  /** The variable, unless it belongs to none or to all. */
  owner?: string;
  name: string;
  /** For each cell. */
  values: unknown[];
  texts: string[];
}

type Entry = Omit<Factor, "values" | "texts"> & { value: unknown };

const KINDS = ["varied", "system", "size", "truth"];

/** A progressive scheme implies the sizes, which a paper states beside it. */
function withSizes(sample: Sample): Sample {
  const { removals } = sample;
  const implied = removals && { n: removals.reduce((sum, own) => sum + own + 1, 0), r: removals.length };
  return { ...{ n: undefined, r: undefined }, ...implied, ...sample };
}

function entriesOf(cell: EventStudyCell): Entry[] {
  const varied = (cell.varied ?? []).flatMap(({ fields, value, name }, i, all): Entry[] => {
    const own = { fields, kind: "varied", name: fieldsTitle(fields), value: name ?? value } as const;
    if (name !== undefined) return all[i - 1]?.name === name ? [] : [own];
    return fields.every(isOfTheDesign) ? [] : [own];
  });
  const own = variablesOf(cell).flatMap(({ key, field, variable: { data = [], truth = {} } }) => {
    const owner = key === field ? capital(key) : key;
    const entry = (kind: Entry["kind"], path: string, name: string, value: unknown): Entry[] =>
      value === undefined ? [] : [{ fields: [`${field}.${path}`], kind, owner, name, value }];
    return [
      ...data.flatMap((sample, i) =>
        Object.entries(withSizes(sample)).flatMap(([name, value]) =>
          data.length > 1
            ? entry("size", `data[${i}].${name}`, `${name}, sample ${i + 1}`, value)
            : entry("size", `data.${name}`, name, value),
        ),
      ),
      ...Object.entries(truth).flatMap(([name, value]) => entry("truth", `truth.${name}`, name, value)),
    ];
  });
  const theta = cell.dependence?.truth;
  return [
    ...varied,
    ...(["s", "k"] as const).map(
      (name): Entry => ({ fields: [`system.${name}`], kind: "system", name, value: cell.system[name] }),
    ),
    ...own,
    ...(theta === undefined
      ? []
      : [{ fields: ["dependence.truth"], kind: "truth", name: "theta", value: theta } as Entry]),
  ];
}

/** In the order in which the grid changes them, the slowest first. */
export function factorsOf(cells: EventStudyCell[]): Factor[] {
  const factors = new Map<string, Factor>();
  for (const [i, cell] of cells.entries()) {
    for (const { value, ...entry } of entriesOf(cell)) {
      const key = `${entry.kind} ${entry.fields}`;
      const factor = factors.get(key) ?? { ...entry, values: cells.map(() => undefined), texts: cells.map(() => "–") };
      const isNamed = entry.kind === "varied" && cell.varied?.some(({ name }) => name === value);
      factor.values[i] = value;
      factor.texts[i] = settingText(value, isNamed ? "" : entry.fields[0]);
      factors.set(key, factor);
    }
  }
  return [...factors.values()].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

export const varies = ({ texts }: Factor): boolean => texts.some((text) => text !== texts[0]);

/** What all the sampled variables have alike in every cell, such as one n, is one factor. */
export function merged(factors: Factor[]): Factor[] {
  const owners = new Set(factors.flatMap(({ owner }) => owner ?? []));
  return factors.flatMap((factor) => {
    const alike = factors.filter(
      ({ owner, kind, name, texts }) =>
        owner && kind === factor.kind && name === factor.name && texts.every((text, i) => text === factor.texts[i]),
    );
    if (!factor.owner || alike.length < owners.size) return factor;
    return alike[0] === factor ? { ...factor, owner: undefined, fields: alike.flatMap(({ fields }) => fields) } : [];
  });
}

/** The factors that tell the cells apart. A system's s and k go together. */
export function varyingFactors(cells: EventStudyCell[]): Factor[] {
  const all = merged(factorsOf(cells));
  const systems = all.some((factor) => factor.kind === "system" && varies(factor));
  return all.filter((factor) => (factor.kind === "system" ? systems : varies(factor)));
}

/** "strength n" */
export const factorTitle = ({ owner, name, fields }: Factor): string =>
  owner ? `${fields[0]?.startsWith("variables.") ? owner : owner.toLowerCase()} ${name}` : name;
