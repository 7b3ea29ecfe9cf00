// Which column, group or list is the strength, and which the stress. Order is never taken as a sign.
import { InputError, quote } from "../../errors.ts";
import { otherSide, SIDES, type Side, type Sides } from "../../request/types.ts";
import { pick } from "../keys.ts";
import { type Context, listOf } from "../types.ts";
import { isValueName } from "../words.ts";
import { type Candidate, whichIsWhich } from "./which-side.ts";

export interface Assignment<T> extends Partial<Sides<T[]>> {
  /** Set if the rest is only a proposal. */
  question?: InputError;
}

/** The side of the only sample that there is. */
export function loneSide(name: string, named: Side | undefined, { options, notes }: Context): Side | InputError {
  if (options.side && named && named !== options.side)
    notes.push(`Warning: these values are labelled ${quote(name)}, but are taken as the ${options.side}.`);
  return (
    options.side ??
    named ??
    new InputError("data", "there is only one sample, and it is not labelled strength or stress", {
      choices: SIDES.map((own) => ({ label: `It is the ${own}`, options: { side: own } })),
    })
  );
}

/** `find` gives the candidate for an option's key, which may be one that was not proposed. */
export function assignSides<T extends Candidate>(
  all: T[],
  context: Context,
  find = (key: string | number, option: string) => pick(all, key, option),
): Assignment<T> {
  const { options } = context;
  const { side: wanted } = options;
  const picked: Partial<Sides<T[]>> = {};
  for (const side of SIDES) {
    const keys = listOf(options[side]);
    if (keys.length > 0) picked[side] = [...new Set(keys.map((key) => find(key, side)))];
  }
  if (picked.strength?.some((own) => picked.stress?.includes(own)))
    throw new InputError("stress", "the strength and the stress must be different columns");
  const chosen = { ...picked };
  const given = picked.strength ?? picked.stress;
  const done = (question?: InputError): Assignment<T> => ({
    ...Object.fromEntries(
      SIDES.flatMap((side) => (chosen[side] && !(options.alone && wanted !== side) ? [[side, chosen[side]]] : [])),
    ),
    question,
  });
  // Each of two blocks that are titled for the sides is one sample, and they are never one together.
  const titled = SIDES.every((side) => all.some((own) => own.kind === "list" && own.side === side));
  const together = options.together && !titled;
  if (!given && (all.length === 1 || together)) {
    const [only] = all.length === 1 ? all : [];
    const side = loneSide(only?.name ?? "", only?.side, context);
    return side instanceof InputError ? { question: side } : { [side]: all };
  }
  if (together || (wanted && options[wanted] !== undefined)) return done();

  const rest = () => all.filter((own) => SIDES.every((side) => !chosen[side]?.includes(own)));
  let rivals = false;
  for (const side of SIDES) {
    const named = rest().filter((own) => own.side === side);
    rivals ||= named.length > 1 && !chosen[side] && !(options.alone && side !== wanted);
    if (named.length === 1) chosen[side] ??= named;
  }
  // A name that was given settles the other of two. One that was only recognised does not.
  for (const side of SIDES)
    if (given && !chosen[side] && chosen[otherSide(side)] && rest().length === 1) chosen[side] = rest();
  // A third group is as likely a misspelling of one of the two.
  const stray = !given && rest().some(({ kind }) => kind !== "column");
  const enough =
    wanted && chosen[wanted] && (options.alone || rest().length > 1) && !rest().some(({ name }) => isValueName(name));
  const open = !enough && SIDES.some((side) => !chosen[side]) && rest().length > 0;
  return done(
    rivals || stray || open || (options.alone && wanted && !chosen[wanted])
      ? whichIsWhich(all, picked, options)
      : undefined,
  );
}
