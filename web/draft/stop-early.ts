import type { Request } from "stress-strength";
import { bySide, InputError, SIDES, samplesOf } from "stress-strength";

export type StopRule = "joint" | "each";

/** What would have been seen of complete data, had the test stopped at failure r: of each side, or of both together. */
export function stoppedEarly(request: Request, r: number, rule: StopRule): Request {
  const sorted = bySide((side) => {
    const [{ independent: _, exclude, ...sample } = {}, ...more] = samplesOf(request[side]);
    const isSet = (own: unknown) => own !== undefined && own !== sample.values && `${own}` !== "";
    if (!sample.values || Object.values(sample).some(isSet) || (exclude && rule === "joint") || more.length > 0) {
      throw new InputError("form.stopAt", "stopping early needs one complete sample on each side");
    }
    return [...sample.values].sort((a, b) => a - b);
  });
  const most =
    rule === "joint"
      ? sorted.strength.length + sorted.stress.length
      : Math.max(sorted.strength.length, sorted.stress.length);
  if (!Number.isInteger(r) || r < 1 || r > most)
    throw new InputError("form.stopAt", `must be a whole number from 1 to ${most}`);
  const failed = rule === "joint" ? { strength: 0, stress: 0 } : { strength: r, stress: r };
  for (let failure = 0; rule === "joint" && failure < r; failure++) {
    const [strength = 0, stress = 0] = SIDES.map((side) => sorted[side][failed[side]] ?? Infinity);
    failed[stress < strength ? "stress" : "strength"]++;
  }
  const scheme = rule === "joint" ? "joint" : "type2";
  return {
    ...request,
    ...bySide((side) => {
      const { exclude } = samplesOf(request[side])[0] ?? {};
      const data = { scheme, n: sorted[side].length, values: sorted[side].slice(0, failed[side]) } as const;
      return { ...request[side], data: { ...data, ...(exclude && { exclude }) } };
    }),
  };
}
