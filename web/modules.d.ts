// Modules that scripts/bundle-page.js makes.

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "page:formulas" {
  /** Each method's formulas, as MathML. */
  const formulas: Record<string, string[]>;
  export default formulas;
}

declare module "engine:start" {
  /** Starts the first worker, which fetches the whole core from the first file, after any slim one from the second. */
  export function startWorker(coreFiles: string[]): void;
}

/** The names of the core's file and of the page's first module, in dist/app/. */
declare const CORE_FILE: string;
declare const SLIM_FILE: string;
declare const PAGE_FILE: string;

/** The function that is all of element.js. The served page, which comes in pieces, has none. */
declare const WHOLE_SCRIPT: (() => void) | undefined;
