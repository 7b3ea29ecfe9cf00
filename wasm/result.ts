// What the API returns. A number that cannot be given is left out; none is ever NaN or infinite.
export type * from "./result/basis.ts";
export type * from "./result/cases.ts";
export type * from "./result/checks.ts";
export type * from "./result/estimate.ts";
export type * from "./result/event.ts";
export type * from "./result/fits.ts";
export type * from "./result/plots.ts";
export type * from "./result/questions.ts";
export type * from "./result/study.ts";
