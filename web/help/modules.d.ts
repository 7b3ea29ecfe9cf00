// Modules that scripts/bundle-help.js makes from docs/.

declare module "help:phrases" {
  /** The key of the term that each phrase names. The phrases are in lower case. */
  const phrases: Record<string, string>;
  export default phrases;
}

declare module "help:terms" {
  /** The glossary by key, which is the anchor of a term's heading. */
  const terms: Record<string, { title: string; text: string }>;
  export default terms;
}

declare module "help:pages" {
  /** The manual, in reading order. */
  const pages: { name: string; title: string; group: string; html: string }[];
  export default pages;
}
