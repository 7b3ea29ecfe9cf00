// A question bank in Moodle's XML format, with a question for each student.
import type { JobOptions } from "stress-strength";
import { oneLine } from "stress-strength/report";
import { blocksAsHtml, htmlText, printable, solutionAsHtml } from "../solution/formats.ts";
import { assignmentSolution } from "./assignment.ts";
import { forEach } from "./class.ts";
import type { Assignment, Near, Question } from "./exercise.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const text = (content: string) =>
  `<text>${printable(content).replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? "")}</text>`;
const asHtml = (tag: string, content: string) => `<${tag} format="html">${text(content)}</${tag}>`;

/** Moodle takes the first that matches, as the element does. */
const answersOf = (question: Question): (Near & { fraction: number; feedback: string })[] => [
  { ...question, fraction: 100, feedback: "Right." },
  ...question.mistakes.map((mistake) => ({ ...mistake, fraction: 0, feedback: mistake.hint })),
];

const prompt = ({ label, unit, precision, isProbability }: Question) =>
  htmlText(`${label}${unit ? `, in ${unit}` : ""}${isProbability ? ", as a number from 0 to 1" : ""} (${precision}):`);

const numericalAnswers = (question: Question) =>
  answersOf(question).map(
    ({ value, margin, fraction, feedback }) =>
      `<answer fraction="${fraction}">${text(`${value}`)}<tolerance>${margin}</tolerance>` +
      `${asHtml("feedback", htmlText(feedback))}</answer>`,
  );

/** A gap in a question of embedded answers. */
function gap(question: Question): string {
  const answers = answersOf(question).map(
    ({ value, margin, fraction, feedback }) =>
      `%${fraction}%${value}:${margin}#${feedback.replace(/[}#~/"\\]/g, "\\$&")}`,
  );
  return `{1:NUMERICAL:${answers.join("~")}}`;
}

/** Moodle would read a name's angle brackets as a tag, and drop them. */
const nameText = (name: string) => oneLine(name).replaceAll("<", "‹").replaceAll(">", "›");

async function questionXml(assignment: Assignment, job: JobOptions): Promise<string> {
  const { exercise, student, statement, questions } = assignment;
  const [only] = questions.length === 1 ? questions : [];
  const asked = questions.map((question) => `<p>${prompt(question)}${only ? "" : ` ${gap(question)}`}</p>`);
  const parts = [
    `<name>${text(nameText(`${exercise.heading.slice(0, 140)}: ${student}`))}</name>`,
    asHtml("questiontext", [blocksAsHtml(statement), ...asked].join("\n")),
    asHtml("generalfeedback", solutionAsHtml(await assignmentSolution(assignment, job))),
    "<penalty>0.3333333</penalty>",
    ...(only ? ["<defaultgrade>1</defaultgrade>", ...numericalAnswers(only)] : []),
  ];
  return `  <question type="${only ? "numerical" : "cloze"}">\n    ${parts.join("\n    ")}\n  </question>\n`;
}

/** The questions stand in a category of their own, and each has its worked solution as its general feedback. */
export async function moodleBank(assignments: Assignment[], options: JobOptions = {}): Promise<string> {
  // A slash parts a category from the one that holds it, unless it is doubled.
  const category = nameText(assignments[0]?.exercise.heading ?? "Exercise").replaceAll("/", "//");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n',
    `  <question type="category"><category>${text(`$course$/top/${category}`)}</category></question>\n`,
    ...(await forEach(assignments, options, questionXml)),
    "</quiz>\n",
  ].join("");
}
