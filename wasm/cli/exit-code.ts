// `--exit-code`: whether every target was shown, for a script.
import { InputError } from "../errors.ts";
import type { Flags } from "./flags.ts";

const NOT_SHOWN = 3;

/** Checked before the work begins. With no target there would be nothing to fail. */
export function checkExitCode(flags: Flags, requests: object[]): void {
  if (flags["exit-code"] && requests.some((own) => Reflect.get(own, "target") === undefined))
    throw new InputError("--exit-code", "needs a target to be shown, in every case; add --target");
}

/** A result without a verdict, as that of a case with an error, has not shown its target. */
export function setExitCode(flags: Flags, results: object[]): void {
  const isShown = (result: object) => Reflect.get(result, "design")?.verdict.outcome === "shown";
  if (flags["exit-code"] && !results.every(isShown)) process.exitCode = NOT_SHOWN;
}
