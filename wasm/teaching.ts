// `stress-strength/teaching`: worked solutions and exercises. It uses only the package's other two entries.
export { solutionAsLatex, solutionAsMarkdown } from "./solution/formats.ts";
export { workedSolution } from "./solution/solution.ts";
export type * from "./solution/types.ts";
