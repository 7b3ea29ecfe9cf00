// A strength by itself, and the conditions that pool their scatter.
import { basisAsAsked, withAnalysis } from "../analysis.ts";
import type { Asked } from "../engine/core-request.ts";
import type { JobOptions } from "../engine/job.ts";
import { InputError } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { basisOptionsOf, samplesOf } from "../request/complete.ts";
import type { AllowableRequest } from "../request/questions.ts";
import { isObject } from "../request/shapes.ts";
import type { Request } from "../request/types.ts";
import type { AllowableResult } from "../result.ts";

export function allowable(given: AllowableRequest, options: JobOptions): Promise<AllowableResult> {
  // The stress only completes the request's shape; the core is not given it.
  const sides: Request = { ...given, strength: { family: "auto", ...given.strength }, stress: { constant: 0 } };
  return withAnalysis(sides, options, async ({ open, request, conversions: { strength: converted } }) => {
    const found = await open({ stress: undefined } as Partial<Asked>).call("allowable");
    const { basis, strength, doubts, ...rest } = found;
    // Where no family is assumed, nothing hangs on how the tail fits one.
    const idle = found.checks.filter(({ kind }) => kind === "tail" && /^(ranks|hanson)/.test(basis.used));
    // A method takes its own family.
    const withoutIdleRemedy = ({ remedy, ...check }: AllowableResult["checks"][0]) =>
      remedy && (basis.used === "family" || !remedy.strength?.family) ? { ...check, remedy } : check;
    return {
      strength: { ...strength, ...(converted && { converted }), basis: basisAsAsked(basis, request) },
      ...rest,
      checks: found.checks.filter((check) => !idle.includes(check)).map(withoutIdleRemedy),
      warnings: [...doubts.filter((doubt) => !idle.some(({ message }) => message === doubt)), ...found.warnings],
      ...(request.unit && { unit: request.unit }),
    };
  });
}

type Pooling = Pick<Request, "strength" | "basis" | "unit">;

function pools(request: unknown): request is Pooling {
  if (!isObject(request) || !isObject(request.strength) || !isObject(request.basis)) return false;
  return `${request.basis.method}`.includes("pooled") && request.basis.pool === undefined;
}

const unitOf = ({ strength, unit }: Pooling) => strength.unit ?? unit;

/** Each case whose method pools gets the others that do, and that are in its unit, as its `basis.pool`. */
export function withPools<C extends { name: string; request?: unknown }>(cases: C[]): C[] {
  const pooling = cases.flatMap(({ name, request }) => (pools(request) ? { name, request } : []));
  if (pooling.length > LIMITS.pooledConditions)
    throw new InputError("basis.method", `pooling is limited to ${LIMITS.pooledConditions} conditions`);
  return cases.map((own) => {
    const { request } = own;
    if (!pools(request)) return own;
    const pool = pooling
      .filter((other) => other.request !== request && unitOf(other.request) === unitOf(request))
      // Cases that differ only in their load hold one sample, which must not count twice.
      .filter(
        (other, i, all) => ![{ request }, ...all.slice(0, i)].some((seen) => sameData(seen.request, other.request)),
      )
      .map((other) => ({ name: other.name, data: samplesOf(other.request.strength) }));
    return { ...own, request: { ...request, basis: { ...basisOptionsOf(request), pool } } };
  });
}

function sameData(one: Pooling, other: Pooling): boolean {
  const [a = [], b = []] = [one, other].map(({ strength }) => samplesOf(strength)[0]?.values);
  return a.length > 0 && a.length === b.length && a.every((x, i) => x === b[i]);
}
