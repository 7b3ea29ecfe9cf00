// What a question must give to stand in the calculator, which supplies the rest: undo, files, links, the menu of
// examples, the order on a phone, and the four places after the answer.

import type { Progress } from "stress-strength";
import type { Analysis, Answer } from "../calculator/analysis.ts";
import type { FileOptions, Form, Scene } from "../calculator/form.ts";
import type { OptionGroup } from "../calculator/options.ts";
import type { Draft } from "../draft/draft.ts";
import type { Resolved } from "../draft/resolve.ts";
import type { Example } from "../examples/examples.ts";
import type { PlaceName, Section } from "../places/places.ts";
import type { TaskOptions } from "../ui/task.ts";

/** All that the page knows of a question until it is asked. */
export interface Listing {
  /** As the user would ask it. */
  title: string;
  /** What sets it apart from the others, in a few words for the menu. */
  purpose: string;
  /** Whether a draft asks it. A link or a saved file needs no more than its request to find its question. */
  asks(draft: Draft): boolean;
  /** For a question that has `requests` of its own: whether this JSON, not yet checked, is meant for one. */
  takes?(content: Record<string, unknown>): boolean;
  load(): Promise<Question<Answer>>;
}

export interface QuestionForm {
  /** Those that every user needs. */
  fields(form: Form): unknown;
  /** Those that stay out of sight until they are set, or asked for. */
  options: OptionGroup[];
}

/** Requests that are of neither two sides nor an event, or that need a form of their own. */
export interface Requests<Q> {
  /** Throws InputError. */
  check(content: unknown): Q;
  draftOf(request: Q): Draft;
}

/** `A` is its answer. The calculator hands it back to the question's own views, and to no other's. */
export interface Question<A extends Answer = Analysis> {
  /** What it takes and what it gives, in a sentence. */
  about: string;
  blank(): Draft;
  /** With its sides exchanged, if it has two. */
  swapped?(draft: Draft): Draft;
  /** By the key that the `example` attribute takes. The question opens on the first. */
  examples: Record<string, Example<A["request"]>>;
  /** Takes away what is left of an example once the user has replaced its data. */
  withoutExample?(draft: Draft, example: Draft): Draft;
  requests?: Requests<A["request"]>;
  /** The draft with a file's data in it. Without this, a file opens in the preview of the two sides. */
  read?(file: File, draft: Draft, options: FileOptions & { signal: AbortSignal }, lasting: boolean): Promise<Draft>;

  /** The first answer does not wait for this code. */
  form(): Promise<QuestionForm>;
  /** The request that a draft stands for, which is also what a link or a saved file holds. Throws InputError. */
  resolve(draft: Draft, signal: AbortSignal): Promise<Resolved<A["request"]>>;

  analyse(resolved: Resolved<A["request"]>, options: TaskOptions<A, Progress>): Promise<A>;
  /** Starts any work that follows a whole answer. */
  answered?(answer: A, scene: Pick<Scene<A>, "checks">): void;
  /** The verdict and the bound, with any warning. This alone is painted first. */
  answer(scene: Scene<A>): unknown;
  /** The answer in a few words, for the bar that follows the form on a phone. */
  brief(answer: A): [figure: string, words: string];
  /** One picture, with the small print under it. */
  picture(scene: Scene<A>): unknown;
  /** What speaks against the answer, in a few words for the door of "Can I trust it?". */
  doubts?(scene: Scene<A>): string | undefined;
  /** The places that it has, each with a hint at what is there. Without this, those of an estimate of R. */
  doors?: Partial<Record<PlaceName, string>>;
  /** What it adds to the four places. That code loads after the first chart. */
  sections(): Promise<Section<A>[]>;
}
