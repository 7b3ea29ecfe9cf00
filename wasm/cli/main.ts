#!/usr/bin/env node
import { InputError, messageOf, quote } from "../errors.ts";
import { VERSION } from "../generated/catalog.ts";
import { estimateCommand, readCommand } from "./data-commands.ts";
import { flagsOfChoice, parseCommandLine, USAGE } from "./flags.ts";
import { print } from "./io.ts";
import { planCommand } from "./question-commands.ts";
import { mergeCommand, studyCommand } from "./study-commands.ts";

const COMMANDS = new Map([
  ["estimate", estimateCommand],
  ["plan", planCommand],
  ["read", readCommand],
  ["study", studyCommand],
  ["merge", mergeCommand],
]);

async function main(): Promise<void> {
  const { command, files, flags } = parseCommandLine(process.argv.slice(2));
  if (flags.version) return print(`${VERSION}\n`);
  if (flags.help || command === "help") return print(USAGE);
  const run = COMMANDS.get(command ?? "");
  if (!run)
    throw new InputError("", `${command ? `${quote(command)} is not a command` : "a command is needed"}\n\n${USAGE}`);
  const byFlags = command === "plan" || flags.trials !== undefined;
  if ((files.length === 0 && !byFlags) || ((command === "study" || byFlags) && files.length > 1))
    throw new InputError(command ?? "", "give one file, or - for standard input");
  return run(files as [string, ...string[]], flags);
}

try {
  await main();
} catch (error) {
  console.error(`stress-strength: ${messageOf(error)}`);
  for (const { label, options } of (error instanceof InputError && error.choices) || [])
    console.error(`  ${label}: ${flagsOfChoice(options)}`);
  process.exitCode = error instanceof InputError ? 2 : error instanceof Error && error.name === "AbortError" ? 130 : 1;
}
