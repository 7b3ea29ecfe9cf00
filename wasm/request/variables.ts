// Requests and results keep what belongs to a variable under its field: "stress", or "variables.wind".

/** Anything that is laid out so. */
export interface ByVariable<T> {
  strength?: T;
  stress?: T;
  variables?: Record<string, T>;
}

export interface Entry<T> {
  /** The name by which formulas know it. */
  key: string;
  field: string;
  variable: T;
}

type VariableIn<R> = R extends ByVariable<infer T> ? T : never;

/** Whether it has named variables, and not just its two sides. */
export const hasVariables = <R extends object>(request: R): request is Extract<R, { variables: object }> =>
  (request as ByVariable<unknown>).variables !== undefined;

/** The sides that are there, and then the named variables. */
export function variablesOf<R extends ByVariable<unknown>>(of: R): Entry<VariableIn<R>>[] {
  const { strength, stress, variables } = of as ByVariable<VariableIn<R>>;
  const entries: Entry<VariableIn<R>>[] = [];
  if (strength !== undefined) entries.push({ key: "strength", field: "strength", variable: strength });
  if (stress !== undefined) entries.push({ key: "stress", field: "stress", variable: stress });
  for (const [key, variable] of variables ? Object.entries(variables) : [])
    if (variable !== undefined) entries.push({ key, field: `variables.${key}`, variable });
  return entries;
}

export const variableAt = <T>(of: ByVariable<T> | undefined, field: string): T | undefined =>
  field === "strength" || field === "stress" ? of?.[field] : of?.variables?.[field.slice("variables.".length)];

/** Something for each variable, laid out as they are. */
export function byVariable<R extends ByVariable<unknown>, T>(
  of: R,
  make: (entry: Entry<VariableIn<R>>) => T,
): ByVariable<T> {
  const made: ByVariable<T> = of.variables ? { variables: {} } : {};
  for (const entry of variablesOf(of))
    ((entry.key === entry.field ? made : made.variables) as Record<string, T>)[entry.key] = make(entry);
  return made;
}

/** A copy with each variable changed. */
export const withVariables = <R extends ByVariable<unknown>>(
  of: R,
  change: (entry: Entry<VariableIn<R>>) => unknown,
): R => ({ ...of, ...byVariable(of, change) });

/** The field of the variable that a check, or anything like it, speaks of. */
export const fieldOf = ({ side, variable }: { side?: string; variable?: string }): string =>
  side ?? `variables.${variable}`;
