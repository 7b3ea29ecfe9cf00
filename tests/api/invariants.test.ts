// What must hold of any request. INVARIANTS=0-400 tries those seeds in place of the few that are quick to test.
import { expect, test } from "vitest";
import { answer, InputError } from "../../lib/index.js";
import { randomRequest, scaled } from "../random-requests.js";

const [from, to] = (process.env.INVARIANTS ?? "0-40").split("-").map(Number);
const seeds = Array.from({ length: to - from }, (_, i) => from + i);

/** The logarithm of what is bounded, which is the higher the less safe; or the reason for a refusal. */
async function outcome(request) {
  try {
    const result = await answer({ ...request, target: undefined });
    const { failureUpper, failureUpperNoise = 0 } = result.methods?.recommended ?? {};
    const risk = request.basis ? -result.strength.basis.B : Math.log(failureUpper);
    const checks = (result.checks ?? []).map(({ kind }) => kind);
    return { risk, checks, noise: failureUpperNoise + (result.numericalError ?? 0) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refused: error.field };
  }
}

/** With each plain sample changed. */
const withSamples = (request, change) =>
  JSON.parse(JSON.stringify(request), (key, own) =>
    key === "data" && Object.keys(own).join() === "values" ? change(own) : own,
  );

/** Draws and samples are held to their own noise, and all else to the tolerance of a search. */
const slack = (a, b) => 2e-3 * Math.max(1, Math.abs(a.risk) / 10) + 4 * Math.hypot(a.noise, b.noise);

function expectSame(a, b) {
  expect([b.refused, b.checks, Number.isFinite(b.risk)]).toEqual([a.refused, a.checks, Number.isFinite(a.risk)]);
  if (Number.isFinite(a.risk)) expect(Math.abs(a.risk - b.risk)).toBeLessThan(slack(a, b));
}

function expectSafer(safer, other) {
  if (Number.isFinite(safer.risk + other.risk)) expect(safer.risk).toBeLessThan(other.risk + slack(safer, other));
}

function stronger(request) {
  if (request.trials) return { ...request, trials: { ...request.trials, n: 2 * request.trials.n } };
  if (request.atLeast) return { ...request, atLeast: 0.9 * request.atLeast, atMost: 1.1 * request.atMost };
  if (request.strength) return { ...request, strength: scaled(request.strength, 1.1) };
  return { ...request, variables: { ...request.variables, strength1: scaled(request.variables.strength1, 1.1) } };
}

test.concurrent.each(seeds)("random request %i keeps the invariants", async (seed) => {
  const { request: given } = await randomRequest(seed);
  const request = { ...given, methods: undefined, replicates: undefined };
  const base = await outcome(request);
  // Every request is well formed, though its family may not suit its data.
  if (base.refused) expect(base.refused).toMatch(/\.(data|batches|family)$/);

  const inOtherUnits = await outcome(scaled(request, 1000));
  expectSame(base, request.basis ? { ...inOtherUnits, risk: inOtherUnits.risk / 1000 } : inOtherUnits);

  // Only the order check may notice the order, so it is turned off where it has fired.
  const ordered = base.checks?.includes("order");
  const vouched = ordered ? withSamples(request, (own) => ({ ...own, independent: true })) : request;
  const sorted = withSamples(vouched, (own) => ({ ...own, values: own.values.toSorted((a, b) => a - b) }));
  expectSame(ordered ? await outcome(vouched) : base, await outcome(sorted));

  if (!request.basis) expectSafer(base, await outcome({ ...request, level: 0.99 }));
  expectSafer(await outcome(stronger(request)), base);
});
