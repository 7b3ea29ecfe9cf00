// `--draws`.
import { writeFile } from "node:fs/promises";
import { InputError } from "../errors.ts";
import { drawsCsv } from "../report/draws-table.ts";
import type { Result } from "../result.ts";
import { causeOf } from "./io.ts";

export async function saveDraws(file: string, draws: Result["draws"] = {}): Promise<void> {
  if (Object.keys(draws).length === 0)
    throw new InputError("--draws", "no method here answered by draws of R; ask for one, as in --methods bayes,boot-p");
  if (file === "-") throw new InputError("--draws", "give a file's name; the answer takes the standard output");
  await writeFile(file, drawsCsv(draws)).catch((error) => {
    throw new InputError(file, `cannot be written (${causeOf(error)})`);
  });
}
