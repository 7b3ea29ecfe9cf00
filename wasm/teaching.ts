// `stress-strength/teaching`: worked solutions and exercises. It uses only the package's other two entries.
export { assign, assignmentSolution } from "./exercise/assignment.ts";
export { answerKey, assignAll } from "./exercise/class.ts";
export type { Assignment, Exercise, Mistake, Question } from "./exercise/exercise.ts";
export { type Mark, mark } from "./exercise/marking.ts";
export { moodleBank } from "./exercise/moodle.ts";
export { labelOf } from "./exercise/questions.ts";
export { plainName, studentsIn } from "./exercise/students.ts";
export { solutionAsLatex, solutionAsMarkdown } from "./solution/formats.ts";
export { workedSolution } from "./solution/solution.ts";
export type * from "./solution/types.ts";
