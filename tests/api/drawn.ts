import { simulate } from "../../lib/index.js";

/** Weibull strengths and stresses. */
export async function drawn(run: number, n: number): Promise<number[][]> {
  const side = (shape: number, scale: number) => ({ family: "weibull", data: { n }, truth: { shape, scale } });
  const { strength, stress } = await simulate({ strength: side(4, 10), stress: side(3, 6.5) }, run);
  return [strength[0].values, stress[0].values];
}
