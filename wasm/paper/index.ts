// `stress-strength/paper`: a study's result as a paper's tables, and in long form. It needs no worker.
export { type Illustration, latexDocument } from "../report/latex.ts";
export { constantsText } from "./caption.ts";
export { type Course, coursesOf, levelOf, type Trend } from "./courses.ts";
export {
  type Figure,
  figureCell,
  figuresOf,
  figureTitle,
  isShare,
  type Measured,
  measured,
  SWAMPED,
} from "./figures.ts";
export { type Column, quantityHeading, tableByDesign } from "./layout.ts";
export { longTable } from "./long.ts";
export { type Series, seriesOf } from "./series.ts";
export { type PaperOptions, paperTables } from "./tables.ts";
