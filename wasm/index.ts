// The package's public names. report/index.ts has those that turn results into words and tables.
export { checkFit, type EstimateOptions, studyAtFit } from "./analysis.ts";
export { estimate } from "./cases/entries.ts";
export { answer, plan } from "./cases/plan-entries.ts";
export { requestsOfCases } from "./cases/requests.ts";
export { compareFamilies } from "./compare.ts";
export { type JobOptions, type Progress, warmUp } from "./engine/job.ts";
export { type Choice, InputError, type Place, parseJson } from "./errors.ts";
export { previewFamily, previewFormula } from "./family.ts";
export { choiceTitle, type FitOptions, familiesToFit, fitFamilies } from "./fits.ts";
export { COPULAS, FAMILIES, METHODS, SAMPLE_FIELDS, SCHEME_KINDS, SCHEMES, VERSION } from "./generated/catalog.ts";
export { LIMITS } from "./limits.ts";
export { withPools } from "./questions/allowable.ts";
export { checkFileSize, type OpenFile, openFile, read } from "./read/api.ts";
export { type CaseColumn, casesFrom } from "./read/cases/request.ts";
export { type Amount, amountIn, type NumberKind, namesIn, numberIn, numbersIn } from "./read/field.ts";
export { paired } from "./read/pairs.ts";
export type {
  Preview,
  PreviewColumn,
  PreviewRow,
  Question,
  ReadCase,
  Reading,
  ReadOptions,
  ReadSample,
  Role,
} from "./read/types.ts";
export { dataOf, letterOf, SEPARATORS, unitsIn } from "./read/types.ts";
export { readVariables, type VariableRead, type VariablesRead } from "./read/variables.ts";
export { type Case, type CasesRequest, checkCases, hasCases } from "./request/cases.ts";
export {
  basisOptionsOf,
  type Complete,
  type CompleteEventRequest,
  type CompleteRequest,
  isStudy,
  samplesOf,
  withDefaults,
} from "./request/complete.ts";
export { contentOf, fragmentOf, isLink, requestIn } from "./request/link.ts";
export * from "./request/questions.ts";
export { withRemedy } from "./request/remedy.ts";
export { checkRequest, takeRequest } from "./request/schema.ts";
export * from "./request/types.ts";
export * from "./request/variables.ts";
export * from "./request/within.ts";
export type * from "./result.ts";
export { type Checkpoint, checkCheckpoint, fingerprint, type Shard } from "./study/checkpoint.ts";
export { type MergeOptions, merge } from "./study/merge.ts";
export { type StudyOptions, type StudyProgress, simulate, study, studyShard } from "./study/study.ts";
export { type Conversion, convertedDifference, convertedValue, loadUnits, type Units } from "./units/conversion.ts";
export {
  type Conversions,
  type Converted,
  conversionsOf,
  inOneUnit,
  unitOf,
  withConversions,
} from "./units/request.ts";
