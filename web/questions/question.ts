// What a question must give to stand in the calculator, which supplies the rest: undo, files, links, the menu of
// examples, the order on a phone, and the four places after the answer.

import type { Progress } from "stress-strength";
import type { Analysis } from "../calculator/analysis.ts";
import type { Form, Scene } from "../calculator/form.ts";
import type { OptionGroup } from "../calculator/options.ts";
import type { Draft } from "../draft/draft.ts";
import type { Resolved } from "../draft/resolve.ts";
import type { Example } from "../examples/examples.ts";
import type { Section } from "../places/places.ts";
import type { TaskOptions } from "../ui/task.ts";

export interface QuestionForm {
  /** Those that every user needs. */
  fields(form: Form): unknown;
  /** Those that stay out of sight until they are set, or asked for. */
  options: OptionGroup[];
}

export interface Question {
  /** As the user would ask it. */
  title: string;
  /** What it takes and what it gives, in a sentence. */
  about: string;
  /** Whether a draft asks it. A link or a saved file needs no more than its request to find its question. */
  asks(draft: Draft): boolean;
  blank(): Draft;
  /** With its sides exchanged, if it has two. */
  swapped?(draft: Draft): Draft;
  /** By the key that the `example` attribute takes. The question opens on the first. */
  examples: Record<string, Example>;

  /** The first answer does not wait for this code. */
  form(): Promise<QuestionForm>;

  analyse(resolved: Resolved, options: TaskOptions<Analysis, Progress>): Promise<Analysis>;
  /** The verdict and the bound, with any warning. This alone is painted first. */
  answer(scene: Scene): unknown;
  /** The answer in a few words, for the bar that follows the form on a phone. */
  brief(analysis: Analysis): [figure: string, words: string];
  /** One picture, with the small print under it. */
  picture(scene: Scene): unknown;
  /** What it adds to the four places. That code loads after the first chart. */
  sections(): Promise<Section[]>;
}
