// From a student's name or number to a seed. Changing anything here changes the data of every exercise that is set.
import { InputError } from "stress-strength";
import { grouped, quote } from "stress-strength/report";

const MOST_CHARACTERS = 100;
const MOST_STUDENTS = 1000;

/** The same however a student types it: in any case and order, without accents or commas, or a number's first zeros. */
export function plainName(student: string): string {
  const words = student
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u200b-\u200f\ufeff]/g, "")
    .toLowerCase()
    .replace(/[‘’`´]/g, "'")
    .split(/[\s,.;"]+/)
    .filter(Boolean);
  return words
    .map((word) => word.replace(/^0+(?=\d+$)/, ""))
    .sort()
    .join(" ");
}

/** Fowler, Noll and Vo's 64-bit hash, folded to a whole number that a request can hold. */
export function seedOf(student: string, teachersSeed = 1): number {
  if (plainName(student) === "") throw new InputError("student", "give a name or a number");
  if (student.length > MOST_CHARACTERS) throw new InputError("student", `is limited to ${MOST_CHARACTERS} characters`);
  let hash = BigInt("0xcbf29ce484222325");
  for (const byte of new TextEncoder().encode(`${teachersSeed}:${plainName(student)}`))
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * BigInt("0x100000001b3"));
  return Number(BigInt.asUintN(52, hash ^ (hash >> BigInt(52))));
}

/** One student a line. Of a spreadsheet's rows, the first cell counts. Throws InputError, which names the line. */
export function studentsIn(list: string): string[] {
  const lines = new Map<string, number>();
  return list.split(/\r\n?|\n/).flatMap((line, i) => {
    if (line.trim() === "") return [];
    const student = (line.split("\t")[0] as string).trim();
    const refuse = (reason: string) => new InputError("class list", `line ${i + 1}: ${reason}`);
    const [name, twin] = [plainName(student), lines.get(plainName(student))];
    if (name === "") throw refuse("it does not begin with a name or a number");
    if (student.length > MOST_CHARACTERS) throw refuse(`a name is limited to ${MOST_CHARACTERS} characters`);
    if (twin) throw refuse(`${quote(student)} would get the data of line ${twin}; add a number to one of them`);
    if (lines.size === MOST_STUDENTS) throw refuse(`a class is limited to ${grouped(MOST_STUDENTS)} students`);
    lines.set(name, i + 1);
    return [student];
  });
}
