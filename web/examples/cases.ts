import type { CasesRequest } from "stress-strength";
import type { Example } from "./examples.ts";

const BRACKETS: [name: string, load: number, strengths: number[]][] = [
  ["cold", 430, [518, 524, 542, 520, 545, 550, 528, 513, 504, 518, 530, 537, 535, 530, 527]],
  ["room", 430, [535, 508, 517, 513, 528, 499, 517, 511, 515, 497, 490, 505, 514, 502, 523]],
  ["hot", 410, [476, 455, 465, 461, 452, 445, 451, 468, 449, 460, 447, 468, 458, 483, 435]],
  ["hot and wet", 410, [456, 433, 416, 411, 437, 450, 440, 425, 440, 426, 433, 404, 422, 427, 418]],
  ["aged", 400, [476, 498, 480, 473, 477, 498, 487, 509, 464, 502, 469, 490, 487, 485, 493]],
];

export const CASES_EXAMPLES = {
  conditions: {
    title: "A bracket in five conditions",
    story: "Fifteen brackets were broken in each condition, in MPa, and each condition has its own design stress.",
    source: "Simulated data.",
    request: {
      version: 1,
      strength: { family: "auto" },
      stress: { family: "auto" },
      target: 0.99,
      level: 0.95,
      sided: "lower",
      cases: BRACKETS.map(([name, constant, data]) => ({
        name,
        strength: { data, unit: "MPa" },
        stress: { constant, unit: "MPa" },
      })),
    },
  },
} satisfies Record<string, Example<CasesRequest>>;
