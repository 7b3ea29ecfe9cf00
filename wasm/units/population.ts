// A population's numbers in another unit.
import { InputError } from "../errors.ts";
import { SAMPLE_FIELDS } from "../generated/catalog.ts";
import { samplesOf } from "../request/complete.ts";
import type { Family, Parameters, Population, Prior, Sample, Side } from "../request/types.ts";
import { type Conversion, convertedDifference, convertedValue } from "./conversion.ts";

/** Their members are not carried into one another by a change of unit. */
const OF_ONE_UNIT = ["beta", "kumaraswamy", "lindley"];

/** Those that a change of origin carries into themselves too. */
const WITH_LOCATION = /^(normal|logistic|gumbel-m..|gev|uniform|triangular|shifted-exponential|weibull3)$/;

const partsOf = (family?: Family | "auto") =>
  family === undefined ? [] : typeof family === "object" && "mixture" in family ? family.mixture : [family];

/** How a parameter follows the unit: as a point on the axis, a length, its inverse or its logarithm, or not at all. */
function lawOf(family: Population["family"], parameter: string): "point" | "length" | "rate" | "log" | undefined {
  const parts = partsOf(family);
  const mixed = parts.length > 1;
  const name = mixed ? parameter.slice(0, -1) : parameter;
  const part = parts[mixed ? Number(parameter.slice(-1)) - 1 : 0];
  if (/^(mean|location|lower|mode|upper)$/.test(name)) return "point";
  if (/^(sd|scale)$/.test(name) || (name === "shape" && part === "inverse-gaussian")) return "length";
  return name === "rate" ? "rate" : name === "meanlog" ? "log" : undefined;
}

function conversionOf(family: Population["family"], parameter: string, { factor, offset }: Conversion): Conversion {
  const byLaw = {
    point: { factor, offset },
    length: { factor, offset: 0 },
    rate: { factor: 1 / factor, offset: 0 },
    log: { factor: 1, offset: Math.log(factor) },
    none: { factor: 1, offset: 0 },
  };
  return byLaw[lawOf(family, parameter) ?? "none"];
}

/** The fields that are there, each through `change`. */
const mapped = <T extends object>(object: T | undefined, change: (value: never, key: string) => unknown) =>
  object &&
  (Object.fromEntries(
    Object.entries(object).flatMap(([key, value]) => (value === undefined ? [] : [[key, change(value as never, key)]])),
  ) as T);

/** Every number in a list, a pair or a range. */
function throughout(node: unknown, change: (x: number) => number): unknown {
  if (typeof node === "number") return change(node);
  if (Array.isArray(node)) return node.map((own) => throughout(own, change));
  return mapped(node as object, (own) => throughout(own, change));
}

export function convertedSample(sample: Sample, by: Conversion): Sample {
  return mapped(sample, (value, key) => {
    const { measure } = SAMPLE_FIELDS[key as keyof Sample];
    if (measure === "none") return value;
    return throughout(value, (x) => (measure === "point" ? convertedValue : convertedDifference)(x, by));
  }) as Sample;
}

function convertedPrior(prior: Prior, by: Conversion): Prior {
  if ("gamma" in prior) return { gamma: [prior.gamma[0], prior.gamma[1] / by.factor] };
  return { normal: [convertedValue(prior.normal[0], by), convertedDifference(prior.normal[1], by)] };
}

function refuseWhatCannotFollow(own: Population, side: Side, { offset }: Conversion, unit: string): void {
  const parts = partsOf(own.family).concat(partsOf(own.truthFamily));
  const refuse = (why: string) => {
    throw new InputError(`${side}.unit`, `${why}, so it cannot be converted to ${unit}; work in ${own.unit}`);
  };
  if (parts.some((part) => typeof part !== "string")) refuse("a typed family's formula holds in one unit only");
  const bound = parts.find((part) => OF_ONE_UNIT.includes(part as string));
  if (bound) refuse(`the ${bound} family holds in one unit only`);
  const fromZero = parts.find((part) => part !== "auto" && !WITH_LOCATION.test(part as string));
  if (offset !== 0 && fromZero) refuse(`the ${fromZero} family starts at the zero of its scale`);
}

/** Throws InputError if the model would not be the same one in the new unit. */
export function convertedPopulation(own: Population, side: Side, by: Conversion, unit: string): Population {
  if (by.factor === 1 && by.offset === 0) return own;
  refuseWhatCannotFollow(own, side, by, unit);
  const parameters = (given?: Parameters, family = own.family) =>
    mapped(given, (x: number, name) => convertedValue(x, conversionOf(family, name, by)));
  const { moments } = own;
  // A coefficient of variation is measured from the old zero.
  const sd = moments?.sd ?? (moments?.cv === undefined ? undefined : moments.cv * Math.abs(moments.mean));
  const changes: Population = {
    constant: own.constant === undefined ? undefined : convertedValue(own.constant, by),
    data: samplesOf(own).map((sample) => convertedSample(sample, by)),
    fixed: parameters(own.fixed),
    truth: parameters(own.truth, own.truthFamily ?? own.family),
    priors: mapped(own.priors, (prior: Prior, name) => convertedPrior(prior, conversionOf(own.family, name, by))),
    limits: mapped(own.limits, (x: number) => convertedValue(x, by)),
    tolerance: mapped(own.tolerance, (x: number) => convertedValue(x, by)),
    moments: moments && {
      mean: convertedValue(moments.mean, by),
      ...(sd !== undefined && { sd: convertedDifference(sd, by) }),
    },
  };
  return mapped(own, (value, key) => changes[key as keyof Population] ?? value) as Population;
}
