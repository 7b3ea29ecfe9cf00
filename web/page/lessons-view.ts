import type { TemplateResult } from "lit";
import { html } from "lit";
import { ref } from "lit/directives/ref.js";
import { LESSONS } from "../lessons/element.ts";
import type { Lesson } from "../lessons/lesson.ts";
import { embeddingView } from "../share/embedding-view.ts";
import type { Folds } from "../ui/folds.ts";

/** What the tallest lesson needs in a column 800 pixels wide. */
const FRAME_HEIGHT = 1050;

/** On a phone the list is one line, which opens at the current lesson. */
function showCurrent(list?: Element): void {
  requestAnimationFrame(() => {
    const current = list?.querySelector("[aria-current=true]");
    if (list && current) list.scrollLeft += current.getBoundingClientRect().x - list.getBoundingClientRect().x;
  });
}

export function lessonsView(
  current: string,
  theme: string | undefined,
  folds: Folds,
  choose: (name: string) => void,
): TemplateResult {
  const title = LESSONS.get(current)?.title ?? "Lesson";
  const embed = () =>
    embeddingView({ tag: "stress-strength-lesson", attributes: { name: current }, title, height: FRAME_HEIGHT });
  const chapter = ([name, { title }]: [string, Lesson], i: number) =>
    html`<button type="button" aria-current=${name === current} @click=${() => choose(name)}>
      ${i + 1}. ${title}
    </button>`;
  return html`<div class="lessons">
    <nav class="chapters" aria-label="Lessons" ${ref(showCurrent)}>${[...LESSONS].map(chapter)}</nav>
    <div class="stack">
      <stress-strength-lesson name=${current} .theme=${theme}></stress-strength-lesson>
      ${folds.fold("Embed this lesson", embed)}
      <small>
        To set an exercise of your own, open “Take it away” under any answer, and then “An exercise for a class”.
      </small>
    </div>
  </div>`;
}
