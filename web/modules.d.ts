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
  /** Starts the first worker, which fetches the core from this file. */
  export function startWorker(coreFile: string): void;
}

/** The name of the core's file in dist/app/. */
declare const CORE_FILE: string;

/** The files that the page needs at once, so that none waits for another to name it. */
declare const FIRST_FILES: string[];
