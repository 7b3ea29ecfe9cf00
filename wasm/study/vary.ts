// The part of a grid that varies any field of the request.
import { InputError, quote } from "../errors.ts";
import { withField } from "../request/path.ts";
import { checkRequest } from "../request/schema.ts";
import type { AnyRequest, Variation } from "../request/types.ts";
import { variablesOf } from "../request/variables.ts";
import type { Varied } from "../result.ts";

/** One value of one entry of `grid.vary`. */
export interface Setting extends Varied {
  entry: number;
  index: number;
}

const OF_THE_WHOLE = /^(runs|grid|version)\b/;

function checkEntry(request: AnyRequest, entries: Variation[], entry: number): void {
  const { field, values, names, inStep } = entries[entry] as Variation;
  const refuse = (key: string, reason: string) => {
    throw new InputError(`grid.vary[${entry}].${key}`, reason);
  };
  const earlier = entries.slice(0, entry).flatMap((own) => own.field);
  for (const path of [field].flat()) {
    if (OF_THE_WHOLE.test(path)) refuse("field", `${quote(path)} is the same for the whole study`);
    if (earlier.includes(path)) refuse("field", `${quote(path)} is varied twice`);
    const [owner] = /^variables\.[^.]+/.exec(path) ?? [];
    if (owner && !variablesOf(request).some((own) => own.field === owner))
      refuse("field", `${quote(owner)} is not one of the request's variables`);
  }
  if (names && (names.length !== values.length || new Set(names).size < names.length))
    refuse("names", `must hold a different name for each of the ${values.length} values`);
  const before = entries[entry - 1]?.values.length;
  if (inStep && before === undefined) refuse("inStep", "needs an entry before it to keep step with");
  if (inStep && before !== values.length)
    refuse("values", `must hold ${before} values, to keep step with the entry before it`);
}

/** For each entry, with those that keep step with it: the settings at each of its values. */
export function axesOf(request: AnyRequest): Setting[][][] {
  const entries = request.grid?.vary ?? [];
  const axes: Setting[][][] = [];
  for (const [entry, { field, values, names, inStep }] of entries.entries()) {
    checkEntry(request, entries, entry);
    if (!inStep) axes.push(Array.from(values, () => []));
    for (const [index, step] of axes.at(-1)?.entries() ?? []) {
      const name = names?.[index] ?? step.at(-1)?.name;
      step.push({ entry, index, fields: [field].flat(), value: values[index] ?? null, ...(name && { name }) });
    }
  }
  return axes;
}

/** Every choice of one step from each axis. The first axis changes slowest. */
export const combinationsOf = (axes: Setting[][][]): Setting[][] =>
  axes.reduce<Setting[][]>((sofar, axis) => sofar.flatMap((own) => axis.map((step) => [...own, ...step])), [[]]);

/** The request with these settings. A value of the wrong shape is named by its place in the grid. */
export function withSettings(request: AnyRequest, settings: Setting[]): AnyRequest {
  if (settings.length === 0) return request;
  const changes = settings.flatMap((setting) => setting.fields.map((path) => ({ ...setting, path })));
  try {
    return checkRequest(changes.reduce((tree, { path, value }) => withField(tree, path, value ?? undefined), request));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const bare = (path: string) => `${path.replace(/\[\d+\]/g, "")}.`;
    const [at, within] = [bare(error.field), (a: string, b: string) => a.startsWith(b)];
    const cause = changes.findLast(({ path }) => within(at, bare(path)) || within(bare(path), at));
    if (!cause) throw error;
    const key = error.reason.startsWith("is not a field") ? "field" : `values[${cause.index}]`;
    throw new InputError(`grid.vary[${cause.entry}].${key}`, `${error.field} ${error.reason}`);
  }
}
