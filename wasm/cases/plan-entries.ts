// `plan` and `answer` with cases. They stand apart from `estimate`, so that a page can do without their code.
import { answer as answerOne } from "../questions/answer.ts";
import { plan as planOne } from "../questions/plan.ts";
import { withCases } from "./entries.ts";

export const plan = withCases(planOne);
export const answer = withCases(answerOne);
