// A request in a URL's fragment, which a browser never sends to a server:
// "v1." and then the request's JSON, compressed with zlib and written in URL-safe base64.
import { InputError, parseJson } from "../errors.ts";
import { fromBase64, through } from "../streams.ts";
import { type CasesRequest, checkCases, hasCases } from "./cases.ts";
import { checkQuestion, type QuestionRequest } from "./questions.ts";
import type { Request } from "./types.ts";

const MOST_CHARACTERS = 500_000;
const MOST_UNPACKED = 10_000_000;

const tooLarge = () => new InputError("link", "this analysis is too large for a link; save it as a file instead");

export const isLink = (fragment: string): boolean => /^#?v\d/.test(fragment);

export async function fragmentOf(request: object): Promise<string> {
  const json = JSON.stringify({ ...request, version: 1 });
  if (json.length > MOST_UNPACKED) throw tooLarge();
  const packed = await through(
    new TextEncoder().encode(json),
    new CompressionStream("deflate"),
    0.75 * (MOST_CHARACTERS - 10),
  );
  if (!packed) throw tooLarge();
  const binary = Array.from(packed, (byte) => String.fromCharCode(byte)).join("");
  return `#v1.${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** What a link holds, unchecked. */
export async function contentOf(fragment: string): Promise<unknown> {
  if (fragment.length > MOST_CHARACTERS)
    throw new InputError("link", "this link is longer than any that the calculator makes");
  const [, version, body = ""] = /^#?v(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > 1)
    throw new InputError(
      "link",
      `this link has format ${version}, from a newer release; open it in an up-to-date copy of the calculator`,
    );
  let json: string;
  try {
    const bytes = fromBase64(body.replaceAll("-", "+").replaceAll("_", "/"));
    const unpacked = await through(bytes, new DecompressionStream("deflate"), MOST_UNPACKED);
    if (!unpacked) throw tooLarge();
    json = new TextDecoder().decode(unpacked);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError("link", "this link is damaged, perhaps cut short when it was copied; ask for it again");
  }
  return parseJson(json, "link");
}

export async function requestIn<R extends QuestionRequest | CasesRequest = Request>(fragment: string): Promise<R> {
  const content = await contentOf(fragment);
  return (hasCases(content) ? checkCases(content) : checkQuestion(content)) as R;
}
