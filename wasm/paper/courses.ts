// A study's cells as courses along one factor, such as a sample size, for plots.
import type { EventStudyCell } from "../result.ts";
import { type Factor, factorTitle, varies, varyingFactors } from "./design.ts";

/** Cells that differ in one number, in its order. */
export interface Course {
  /** What is the same in them, and not in the whole study. */
  label: string;
  points: { x: number; cell: EventStudyCell }[];
}

export interface Trend {
  /** The factor, as in "n" or "stress n". */
  against: string;
  /** Whether it is the size of a sample. */
  isSize: boolean;
  courses: Course[];
}

/** The level of a cell's intervals, which a grid may vary. */
export const levelOf = ({ varied }: EventStudyCell, level = 0.95): number =>
  (varied?.find(({ fields }) => fields.includes("level"))?.value as number | null | undefined) ?? level;

const textsAt = (factors: Factor[], row: number) => factors.map((own) => `${factorTitle(own)} = ${own.texts[row]}`);

/** The rows that agree in the `held` factors. Where a value of the `axis` comes up again, it begins another course. */
function rowsAlong(axis: Factor, held: Factor[]): number[][] {
  const courses = new Map<string, number[]>();
  for (const [row, value] of axis.values.entries()) {
    if (typeof value !== "number") continue;
    const keyAt = (turn: number) => `${turn} ${textsAt(held, row)}`;
    let turn = 0;
    while (courses.get(keyAt(turn))?.some((other) => axis.values[other] === value)) turn++;
    courses.set(keyAt(turn), [...(courses.get(keyAt(turn)) ?? []), row]);
  }
  return [...courses.values()].filter(({ length }) => length > 1);
}

/** For each number that the grid varies, the sizes first. */
export function coursesOf(cells: EventStudyCell[]): Trend[] {
  const factors = varyingFactors(cells).filter(varies);
  const numbers = factors.filter(({ values }) => values.some((value) => typeof value === "number"));
  const sizes = numbers.filter(({ kind }) => kind === "size");
  return [...new Set([...sizes, ...numbers])].flatMap((axis) => {
    const others = factors.filter((own) => own !== axis);
    const strict = rowsAlong(axis, others);
    // The rest of a plan, such as its failures or its removals, often grows with its n.
    const loose = axis === sizes[0] && strict.flat().length < cells.length;
    const all = loose
      ? rowsAlong(
          axis,
          others.filter(({ kind }) => kind !== "size"),
        )
      : strict;
    const courses = all.map((rows) => {
      const first = rows[0] as number;
      const moving = others.filter(({ texts }) => rows.some((row) => texts[row] !== texts[first]));
      const held = textsAt(
        others.filter((own) => !moving.includes(own)),
        first,
      );
      const start = moving.length > 0 ? [`from ${textsAt([axis, ...moving], first).join(", ")}`] : [];
      const points = rows.map((row) => ({ x: axis.values[row] as number, cell: cells[row] as EventStudyCell }));
      return { label: [...held, ...start].join(", "), points: points.sort((a, b) => a.x - b.x) };
    });
    return courses.length > 0 ? { against: factorTitle(axis), isSize: axis.kind === "size", courses } : [];
  });
}
