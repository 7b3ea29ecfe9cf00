// The parameters of a known distribution, from its mean and its spread, or from a tolerance.
import { f, quantity, typed } from "../arithmetic/term.ts";
import { gives, type Line, named, say } from "../draft.ts";
import { parametersOf } from "../families.ts";
import type { Variable } from "../variable.ts";

/** Nothing where they have no formula. */
export function fromMoments(variable: Variable): Line[] | undefined {
  const { letter, family, given } = variable;
  const { mean: average = 0, sd, cv } = given.moments ?? {};
  if (sd === undefined && cv === undefined) return undefined;
  const p = parametersOf(variable);
  const mean = typed(`\\mathrm{E}_${letter}`, average);
  const variation =
    sd === undefined ? undefined : named(`v_${letter}`, f`${typed(`\\mathrm{SD}_${letter}`, sd)} / ${mean}`);
  const v = variation?.result ?? typed(`v_${letter}`, cv ?? 0);
  const opening = variation ? [say`Its coefficient of variation is`, variation] : [];
  if (family === "normal") return variation ? [] : [gives(p.sd, f`${v} * ${mean}`)];
  if (family === "lognormal")
    return [...opening, gives(p.sdlog, f`sqrt(ln(1 + ${v}^2))`), gives(p.meanlog, f`ln(${mean}) - ${p.sdlog}^2 / 2`)];
  if (family === "gamma") return [...opening, gives(p.shape, f`1 / ${v}^2`), gives(p.scale, f`${mean} * ${v}^2`)];
  if (family !== "gumbel-max" && family !== "gumbel-min") return undefined;
  const shift = f`${quantity("\\gamma", 0.5772156649015329)} * ${p.scale}`;
  return [
    ...opening,
    gives(p.scale, f`${v} * ${mean} * sqrt(6) / ${quantity("\\pi", Math.PI)}`),
    say`With Euler's constant $\gamma$,`,
    gives(p.location, family === "gumbel-max" ? f`${mean} - ${shift}` : f`${mean} + ${shift}`),
  ];
}

/** From the limits on a drawing. A uniform needs nothing more. */
export function fromTolerance(variable: Variable): Line[] {
  const { letter, family, given, parameters } = variable;
  const { lower = 0, upper = 0 } = given.tolerance ?? {};
  const [l, u] = [typed(`l_${letter}`, lower), typed(`u_${letter}`, upper)];
  const middle = parameters.mean ?? parameters.mode;
  return [
    ...(middle ? [gives(middle, f`(${l} + ${u}) / 2`)] : []),
    ...(family === "normal" ? [gives(parametersOf(variable).sd, f`(${u} - ${l}) / 6`)] : []),
  ];
}
