// A bundle of its own, which loads when a table is first downloaded.
export { strToU8, zipSync } from "fflate";
export { latexDocument } from "stress-strength/paper";
export { drawsCsv, FORMATS } from "stress-strength/report";
