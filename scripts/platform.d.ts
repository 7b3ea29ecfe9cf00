// The browser's and Node's own types, for a program that may have the declarations of either, or of neither.

type Platform<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : Otherwise;

export type AbortSignal = Platform<"AbortSignal", { readonly aborted: boolean }>;
export type Blob = Platform<"Blob", { readonly size: number; arrayBuffer(): Promise<ArrayBuffer> }>;
export type MessagePort = Platform<"MessagePort", object>;

/** No public function takes or gives one of these. */
export namespace WebAssembly {
  export type Module = object;
  export type Memory = object;
}
