// The four places to go after an answer. A new feature is a section of one of them, and never a fifth.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Analysis, Answer } from "../calculator/analysis.ts";
import type { Panel } from "../calculator/attributes.ts";
import type { Scene } from "../calculator/form.ts";
import type { Question } from "../questions/question.ts";
import { later } from "../ui/later.ts";

const PLACES = {
  trust: ["Can I trust it?", "What was checked, and what was assumed"],
  working: ["How was it worked out?", "Each step, with your own numbers"],
  change: ["What would change it?", "Margins, stronger parts, more tests"],
  takeAway: ["Take it away", "A report, a link, a saved file"],
} as const;

export type PlaceName = keyof typeof PLACES;

export interface Section<A extends Answer = Analysis> {
  place: PlaceName;
  /** It is shown if any of these is. */
  panels: Panel[];
  /** Without one, it is never folded. */
  title?: string;
  /** Whether it is read at once on coming to its place. */
  leads?: boolean;
  /** Whether it is open at first where an element's author has chosen its panel. */
  opensIn?: Panel;
  applies?(scene: Scene<A>): boolean;
  view(scene: Scene<A>): unknown;
}

const WAITING = html`<p class="muted">This waits for the answer.</p>`;

/** A section's view that needs the whole answer to the form as it now stands. */
export const onceAnswered =
  <A extends Answer = Analysis>(view: (analysis: A, scene: Scene<A>) => unknown) =>
  (scene: Scene<A>): unknown => {
    const { current } = scene.answer;
    return current && !current.partial ? view(current, scene) : WAITING;
  };

/** A view that keeps its place and its state from one answer to the next. It must start no work of its own. */
export function acrossAnswers<A extends Answer = Analysis>(view: (analysis: A, scene: Scene<A>) => unknown) {
  const lastWhole = new WeakMap<object, A>();
  return (scene: Scene<A>): unknown => {
    const { answer } = scene;
    if (answer.current && !answer.current.partial) lastWhole.set(answer, answer.current);
    const last = lastWhole.get(answer);
    const [stale, gone] = [last !== answer.current, !last || !answer.value];
    return html`${gone ? WAITING : nothing}
      <div class=${stale ? "stale" : ""} ?inert=${stale} ?hidden=${gone}>
        <div class="stack">${last && view(last, scene)}</div>
      </div>`;
  };
}

const shownIn = (scene: Scene<Answer>, sections: Section<Answer>[]) =>
  sections.filter(({ panels, applies }) => panels.some(scene.form.shows) && (applies?.(scene) ?? true));

function sectionView(scene: Scene<Answer>, { title, view }: Section<Answer>, open = false): unknown {
  if (title && !open)
    return keyed(
      title,
      scene.form.folds.fold(html`<h3>${title}</h3>`, () => view(scene), "", title),
    );
  return keyed(view, html`<section class="stack">${title ? html`<h3>${title}</h3>` : nothing}${view(scene)}</section>`);
}

/** An author who has chosen the panels gets those, with nothing to go through. */
function chosenView(scene: Scene<Answer>, sections: Section<Answer>[]): TemplateResult {
  const { folds, shows } = scene.form;
  const shown = shownIn(scene, sections);
  for (const { title, opensIn } of shown) if (title && opensIn && shows(opensIn)) folds.suggest(title);
  return html`<div class="sections">${shown.map((section) => sectionView(scene, section))}</div>`;
}

export class Places {
  #open?: PlaceName;

  constructor(readonly host: { requestUpdate(): void }) {}

  get anyOpen(): boolean {
    return this.#open !== undefined;
  }

  open(name?: PlaceName): void {
    this.#open = name;
    this.host.requestUpdate();
  }

  #door(name: PlaceName, hint: string = PLACES[name][1], doubts?: string): TemplateResult {
    const [title] = PLACES[name];
    const open = name === this.#open;
    return html`<div class="door ${open ? "open" : ""}">
      <button type="button" id="door-${name}" aria-expanded=${open} aria-controls=${open ? "place" : nothing}
        aria-describedby="hint-${name}" @click=${() => this.open(open ? undefined : name)}>${title}</button>
      <small id="hint-${name}" class=${doubts ? "doubted" : ""}>${doubts ?? hint}</small>
    </div>`;
  }

  view(scene: Scene<Answer>, { sections: load, doubts, doors }: Question<Answer>): unknown {
    if (scene.form.chosen) return later(load, (sections) => chosenView(scene, sections));
    const names = (Object.keys(PLACES) as PlaceName[]).filter((name) => !doors || name in doors);
    const open = names.find((name) => name === this.#open);
    const content = (sections: Section<Answer>[]) =>
      sections
        .filter(({ place }) => place === open)
        .map((own) => (shownIn(scene, [own]).length > 0 ? sectionView(scene, own, own.leads) : nothing));
    const inside = html`<section id="place" class="place sections" aria-labelledby="door-${open}">
      ${open && later(load, content)}
    </section>`;
    const door = (name: PlaceName) => this.#door(name, doors?.[name], name === "trust" ? doubts?.(scene) : undefined);
    return html`<div class="doors" role="group" aria-label="After the answer">
        ${names.map(door)}
      </div>
      ${open ? inside : nothing}`;
  }
}
