// Code that repeats an analysis.
import { isStudy } from "../request/complete.ts";
import { kindOf } from "../request/questions.ts";
import type { AnyRequest } from "../request/types.ts";

export const shellWord = (text: string): string =>
  /^[\w.,/=@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;

/** Indented, with each list of numbers on one line. */
export function requestJson(request: AnyRequest): string {
  const flat = (_: string, value: unknown) =>
    Array.isArray(value) && typeof value[0] === "number" ? `\0${value.join(", ")}\0` : value;
  return JSON.stringify({ version: 1, ...request }, flat, 2).replace(/"\\u0000([^"\\]*)\\u0000"/g, "[$1]");
}

const verbOf = (request: AnyRequest) => (kindOf(request) === "plan" ? "plan" : isStudy(request) ? "study" : "estimate");

export const asJavaScript = (request: AnyRequest): string =>
  `import { ${verbOf(request)} } from "stress-strength";

const result = await ${verbOf(request)}(${requestJson(request)});
console.log(result);
`;

export const asCommand = (request: AnyRequest): string =>
  `stress-strength ${verbOf(request)} - <<'END'\n${requestJson(request)}\nEND\n`;
