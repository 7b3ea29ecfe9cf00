import { VERSION } from "../generated/catalog.ts";
import type { Complete } from "../request/complete.ts";
import type { AnyRequest } from "../request/types.ts";
import { byVariable } from "../request/variables.ts";
import type { CellSummary, StudyCell, StudyResult } from "../result.ts";
import { grouped } from "../text.ts";
import { variedIn } from "./grid.ts";

function failureWarnings(cells: StudyCell[]): string[] {
  return [...new Set(cells.flatMap(({ methods }) => Object.keys(methods)))].flatMap((name) => {
    const total = cells.reduce((sum, cell) => sum + (name in cell.methods ? cell.runs : 0), 0);
    const scores = cells.flatMap((cell) => cell.methods[name as keyof StudyCell["methods"]] ?? []);
    const failed = scores.reduce((sum, score) => sum + score.failed, 0);
    const failedDraws = scores.reduce((sum, score) => sum + score.failedDraws, 0);
    const reason = scores.map((score) => score.unavailable ?? score.firstFailure).find(Boolean);
    const share = `${grouped(failed)} of ${grouped(total)} runs`;
    return [
      ...(failed > 0 ? [`${name}: ${share} gave no answer, and are not in its figures. In the first: ${reason}.`] : []),
      ...(failedDraws > 0
        ? [`${name}: ${grouped(failedDraws)} nested replicates gave no estimate; each interval rests on the rest.`]
        : []),
    ];
  });
}

/** `releases` are those that computed any of the runs. */
export function studyResult(
  request: AnyRequest,
  designs: Complete[],
  summaries: CellSummary[],
  releases: string[],
): StudyResult {
  const varied = variedIn(request, designs.length);
  const cells = designs.map((design, index) => ({
    ...(byVariable(design, ({ variable: { data, truth = {} } }) => ({ data, truth })) as Pick<
      StudyCell,
      "strength" | "stress"
    >),
    system: design.system,
    ...(design.dependence && { dependence: design.dependence }),
    ...(varied[index]?.length && { varied: varied[index] }),
    ...(summaries[index] as CellSummary),
  }));
  // Cells hold a parameter at values of their own, so one cell speaks for all that have its model.
  const speakers = cells.filter((_, index) => index === 0 || varied[index] !== varied[index - 1]);
  const warnings = [...new Set(speakers.flatMap((cell) => cell.warnings ?? [])), ...failureWarnings(cells)];
  const others = [...new Set(releases)].filter((release) => release !== VERSION);
  if (others.length > 0)
    warnings.push(`Some runs come from release ${others.join(" and ")}, so the digits may differ from a fresh study.`);
  return { ...(request.grid ? {} : summaries[0]), cells, warnings };
}
