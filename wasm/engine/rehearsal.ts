// A browser compiles each function of the core when it is first called, which is half the time of a first answer.
// A rehearsal does that while the page loads, and before the optimiser, which real draws wake, wants the processor.
import type { CompleteRequest } from "../request/complete.ts";

export const REHEARSED: CompleteRequest = {
  version: 1,
  strength: { family: "weibull", data: [{ values: [5, 6, 7, 7.5, 8, 8.5, 9, 9.5, 10, 11], censored: [12] }] },
  stress: { family: "lognormal", data: [{ values: [1, 1.5, 1.8, 2, 2.2, 2.5, 2.8, 3, 4, 5] }] },
  common: [],
  system: { s: 1, k: 1 },
  methods: ["recommended", "boot-p"],
  replicates: 50,
  level: 0.95,
  sided: "two",
  seed: 1,
  linex: [],
};
