// From a draft to the request that it stands for.

import type { AnyRequest, Sample } from "stress-strength";
import {
  bySide,
  checkRequest,
  hasVariables,
  InputError,
  isStudy,
  paired,
  SIDES,
  unitsIn,
  variableAt,
  variablesOf,
} from "stress-strength";
import { plainAmounts, prepareUnits, valuesInSideUnit } from "./amounts.ts";
import { batchesAfterEdit } from "./batches.ts";
import { holdsBoth, readBoxes, readingOf, typedBoxes } from "./boxes.ts";
import { type Changes, type Draft, edited, fitsCopula, givenOf, isTyped, valueAt } from "./draft.ts";
import { Missing } from "./missing.ts";
import { parametersOf } from "./parameters.ts";
import { parsed, readable } from "./parsed.ts";
import { called, isEvent, readAs, slotsOf, variableIn } from "./slots.ts";
import { stoppedEarly } from "./stop-early.ts";
import { formUnit, namedUnit, sideUnit, withStatedUnits } from "./units.ts";
import { eventChanges } from "./variables.ts";

/** The tree with the boxes' values in it, and every number in its side's unit. */
export function withData(draft: Draft): Draft {
  const units = isEvent(draft)
    ? Object.fromEntries(slotsOf(draft).map((slot) => [`${slot}.unit`, sideUnit(draft, slot)]))
    : !namedUnit(draft) && { unit: formUnit(draft) };
  let tree = edited(draft, { ...plainAmounts(draft), ...units });
  for (const { slot, path, box, sample } of typedBoxes(draft)) {
    const reading = readingOf(box);
    if (!reading) continue;
    const [question] = reading.questions ?? [];
    if (question) throw new InputError(`${path}.values`, question.text, question);
    if (holdsBoth(reading))
      throw new InputError(
        `${path}.values`,
        isEvent(draft) ? "this box holds two samples" : "this box holds both samples",
      );
    if (sample.scheme && unitsIn(reading[readAs(slot)]) > reading[readAs(slot)].values.length)
      throw new InputError(`${path}.values`, "a censored value needs the scheme “Independent units”");
    const read = valuesInSideUnit(draft, slot, `${path}.values`, box);
    const old = sample === variableIn(draft, slot).data[0] ? variableAt(draft.form.sources, slot)?.values : undefined;
    if (old && !read.batches && Array.isArray(sample.batches) && sample.batches.length === old.length)
      read.batches = batchesAfterEdit(old, sample.batches, read.values ?? [], `${path}.batches`);
    tree = edited(tree, { [path]: { ...(valueAt(tree, path) as Sample), ...read } });
  }
  return tree;
}

/** The fields that can follow a list when it is divided into pairs and values without a partner. */
const OF_PAIRS = ["values", "independent", "resolution", "exclude", "span", "effectiveSize"];

/** Places and an effective size are those of the pairs. A value to leave out goes with the part that holds it. */
function partOf({ exclude, span, effectiveSize, ...whole }: Sample, values: number[], all: number[][]): Sample {
  const holder = (x: number) => all.find((part) => part.includes(x)) ?? all[0];
  const given = readable<number[]>(exclude, "");
  const own = given?.filter((x) => holder(x) === values);
  const ofPairs = values === all[0] && { span, effectiveSize, exclude: given ? undefined : exclude };
  return { ...whole, values, ...ofPairs, ...(own?.length && { exclude: own }) };
}

/** The first samples' values in pairs, and any without a partner after them. */
function withPairs(tree: Draft, draft: Draft): Draft {
  const firsts = bySide((side) => tree[side].data[0] ?? {});
  if (isEvent(draft) || !fitsCopula(draft) || !SIDES.every((side) => Array.isArray(firsts[side].values))) return tree;
  const gaps = bySide((side) => {
    const box: unknown = draft[side].data[0]?.values;
    if (!isTyped(box)) return draft.form.sources?.[side]?.gaps;
    if (!box.unaligned) return readingOf(box)?.gaps?.[side];
    const reason = "these values were edited without their empty cells, so the pairs are lost; open the file again";
    throw new InputError(`${side}.data[0].values`, reason);
  });
  const treated = SIDES.find((side) =>
    Object.entries(firsts[side]).some(([key, value]) => !OF_PAIRS.includes(key) && parsed(value, "") !== undefined),
  );
  if (treated && SIDES.every((side) => !gaps[side])) return tree;
  if (treated) throw new InputError(`${treated}.data[0].values`, "pairs with empty cells must be plain, exact values");
  const samples = paired({ ...bySide((side) => ({ values: firsts[side].values ?? [] })), gaps });
  const changes = SIDES.map((side) => [
    `${side}.data`,
    [
      ...samples[side].map((own) =>
        partOf(
          firsts[side],
          own.values,
          samples[side].map(({ values }) => values),
        ),
      ),
      ...tree[side].data.slice(1),
    ],
  ]);
  return edited(tree, Object.fromEntries(changes));
}

export function askForEmptyFields(node: unknown, path: string): void {
  if (isTyped(node) && node.needed && node.typed.trim() === "") throw new Missing(path, `enter ${node.needed}`);
  if (/\.(cdf|survival|pdf)$/.test(path) && node === "") throw new Missing(path, "type the formula");
  if (typeof node !== "object" || isTyped(node) || (Array.isArray(node) && typeof node[0] === "number")) return;
  for (const [key, own] of Object.entries(node ?? {}))
    askForEmptyFields(own, Array.isArray(node) ? `${path}[${key}]` : `${path}.${key}`);
}

function askForWhatIsMissing(tree: Draft): void {
  if (isEvent(tree)) askForVariables(tree);
  else askForSides(tree);
  askForParameters(tree);
}

function askForVariables(tree: Draft): void {
  const empty = typedBoxes(tree);
  for (const slot of slotsOf(tree)) {
    const own = variableIn(tree, slot);
    const box = empty.find((other) => other.slot === slot);
    if (box) throw new Missing(`${box.path}.values`, `paste the values of ${called(slot)}, or give it in another way`);
    if (own.formula?.trim() === "") throw new Missing(`${slot}.formula`, `type the formula of ${called(slot)}`);
    if (own.like === "") throw new Missing(`${slot}.like`, `choose the variable that ${called(slot)} is a copy of`);
    askForEmptyFields(own, slot);
  }
}

function askForSides(tree: Draft): void {
  const empty = typedBoxes(tree);
  const sides = [...new Set(empty.map(({ slot }) => slot))];
  if (!sides.includes("strength")) askForEmptyFields(tree.strength, "strength");
  if (empty[0])
    throw new Missing(`${empty[0].path}.values`, `paste the ${sides.join(" and the ")} values, or open a file`);
  askForEmptyFields(tree.stress, "stress");
}

function askForParameters(tree: Draft): void {
  for (const slot of slotsOf(tree).filter((own) => givenOf(variableIn(tree, own)) === "known" && !isStudy(tree))) {
    const { name } =
      parametersOf(variableIn(tree, slot)).find(
        (own) =>
          own.role !== "shift" &&
          !tree.common.includes(own.name) &&
          parsed(variableIn(tree, slot).fixed?.[own.name], `${slot}.fixed.${own.name}`) === undefined,
      ) ?? {};
    if (name) throw new Missing(`${slot}.fixed.${name}`, `enter ${called(slot)}'s ${name}`);
  }
}

/** Every box that holds text must have been read. Defaults are left out, and data take their simplest form. */
export function requestOf<R extends AnyRequest = AnyRequest>(draft: Draft): R {
  const tree = withPairs(withData(draft), draft);
  const { modes, ...changes } = isEvent(tree) ? eventChanges(tree) : ({} as Changes);
  const stated = edited(tree, { ...changes, form: undefined });
  const plain = parsed(stated, "") as object;
  askForWhatIsMissing(tree);
  askForEmptyFields(stated.correlations, "correlations");
  const request = checkRequest<AnyRequest>(
    isEvent(tree) ? { variables: {}, ...plain, ...(modes ? { modes } : {}) } : plain,
  );
  for (const { variable } of variablesOf(request)) {
    const [only, ...more] = variable.data as Sample[];
    if (!only) delete variable.data;
    else if (more.length === 0) variable.data = only?.values && Object.keys(only).length === 1 ? only.values : only;
  }
  if (request.common?.length === 0) delete request.common;
  if (request.linex?.length === 0) delete request.linex;
  return request as R;
}

export interface Resolved<Q = AnyRequest> {
  request: Q;
  /** If the test is stopped early on purpose: the request with all the data. */
  whole?: Q;
  /** R does not depend on the target, so one that is wrong is left out of the request, for this reason. */
  targetProblem?: InputError;
}

function problemWithTarget({ target }: Draft): InputError | undefined {
  try {
    const value = parsed(target, "target") as number | undefined;
    return value === undefined || (value > 0 && value < 1)
      ? undefined
      : new InputError("target", "must lie between 0 and 1, such as 0.999 or 99.9%");
  } catch (error) {
    return error as InputError;
  }
}

/** Reads the boxes, and gives the request. Throws InputError. */
export async function resolved(given: Draft, signal: AbortSignal): Promise<Resolved> {
  await readBoxes(given, signal);
  const draft = withStatedUnits(given);
  await prepareUnits(draft);
  const targetProblem = problemWithTarget(draft);
  const whole = requestOf(targetProblem ? edited(draft, { target: undefined }) : draft);
  const stopAt = parsed(draft.form.stopAt, "form.stopAt") as number | undefined;
  if (stopAt === undefined || hasVariables(whole)) return { request: whole, targetProblem };
  return { request: stoppedEarly(whole, stopAt, draft.form.stopRule ?? "joint"), whole, targetProblem };
}

/** The form always holds a list of samples, whatever shape the request gave them. */
export const formPath = (field: string): string =>
  field.replace(
    /^(strength|stress|variables\.[^.]+)\.data(?!\[\d+\]\.)(\[\d+\]$)?/,
    (_, side, index) => `${side}.data[0]${index ? `.values${index}` : ""}`,
  );
