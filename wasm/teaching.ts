// `stress-strength/teaching`: worked solutions and exercises. It uses only the package's other two entries.
export type * from "./solution/types.ts";
