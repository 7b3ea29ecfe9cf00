// The four places to go after an answer. A new feature is a section of one of them, and never a fifth.

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { counted, headline, otherWarnings } from "stress-strength/report";
import type { Analysis } from "../calculator/analysis.ts";
import type { Panel } from "../calculator/attributes.ts";
import type { Scene } from "../calculator/form.ts";
import { later } from "../ui/later.ts";

const PLACES = {
  trust: ["Can I trust it?", "What was checked, and what was assumed"],
  working: ["How was it worked out?", "Each step, with your own numbers"],
  change: ["What would change it?", "Margins, stronger parts, more tests"],
  takeAway: ["Take it away", "A report, a link, a saved file"],
} as const;

export type PlaceName = keyof typeof PLACES;

export interface Section {
  place: PlaceName;
  /** It is shown if any of these is. */
  panels: Panel[];
  /** Without one, it is never folded. */
  title?: string;
  /** Whether it is read at once on coming to its place. */
  leads?: boolean;
  /** Whether it is open at first where an element's author has chosen its panel. */
  opensIn?: Panel;
  applies?(scene: Scene): boolean;
  view(scene: Scene): unknown;
}

const WAITING = html`<p class="muted">This waits for the answer.</p>`;

/** A section's view that needs the whole answer to the form as it now stands. */
export const onceAnswered =
  (view: (analysis: Analysis, scene: Scene) => unknown) =>
  (scene: Scene): unknown => {
    const { current } = scene.answer;
    return current && !current.partial ? view(current, scene) : WAITING;
  };

const lastWhole = new WeakMap<Scene["answer"], Analysis>();

/** A view that keeps its place and its state from one answer to the next. It must start no work of its own. */
export const acrossAnswers =
  (view: (analysis: Analysis, scene: Scene) => unknown) =>
  (scene: Scene): unknown => {
    const { answer } = scene;
    if (answer.current && !answer.current.partial) lastWhole.set(answer, answer.current);
    const last = lastWhole.get(answer);
    const [stale, gone] = [last !== answer.current, !last || !answer.value];
    return html`${gone ? WAITING : nothing}
      <div class=${stale ? "stale" : ""} ?inert=${stale} ?hidden=${gone}>
        <div class="stack">${last && view(last, scene)}</div>
      </div>`;
  };

/** What speaks against the answer, in a few words. */
function doubtsOf({ answer: { current }, checks }: Scene): string | undefined {
  if (!current) return undefined;
  const { request, result } = current;
  const warnings = otherWarnings(result).length + checks.fitWarnings.length;
  if (result.checks.length > 0) return `${counted(result.checks.length, "check")} failed`;
  if (warnings > 0) return `${counted(warnings, "warning")} to read`;
  return headline(request, result).reach ? "It reaches far beyond the data" : undefined;
}

const shownIn = (scene: Scene, sections: Section[]) =>
  sections.filter(({ panels, applies }) => panels.some(scene.form.shows) && (applies?.(scene) ?? true));

function sectionView(scene: Scene, { title, view }: Section, open = false): unknown {
  if (title && !open)
    return keyed(
      title,
      scene.form.folds.fold(html`<h3>${title}</h3>`, () => view(scene), "", title),
    );
  return keyed(view, html`<section class="stack">${title ? html`<h3>${title}</h3>` : nothing}${view(scene)}</section>`);
}

/** An author who has chosen the panels gets those, with nothing to go through. */
function chosenView(scene: Scene, sections: Section[]): TemplateResult {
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

  #door(scene: Scene, name: PlaceName): TemplateResult {
    const [title, hint] = PLACES[name];
    const doubts = name === "trust" ? doubtsOf(scene) : undefined;
    const open = name === this.#open;
    return html`<div class="door ${open ? "open" : ""}">
      <button type="button" id="door-${name}" aria-expanded=${open} aria-controls=${open ? "place" : nothing}
        aria-describedby="hint-${name}" @click=${() => this.open(open ? undefined : name)}>${title}</button>
      <small id="hint-${name}" class=${doubts ? "doubted" : ""}>${doubts ?? hint}</small>
    </div>`;
  }

  view(scene: Scene, load: () => Promise<Section[]>): unknown {
    if (scene.form.chosen) return later(load, (sections) => chosenView(scene, sections));
    const open = this.#open;
    const content = (sections: Section[]) =>
      sections
        .filter(({ place }) => place === open)
        .map((own) => (shownIn(scene, [own]).length > 0 ? sectionView(scene, own, own.leads) : nothing));
    const inside = html`<section id="place" class="place sections" aria-labelledby="door-${open}">
      ${open && later(load, content)}
    </section>`;
    return html`<div class="doors" role="group" aria-label="After the answer">
        ${(Object.keys(PLACES) as PlaceName[]).map((name) => this.#door(scene, name))}
      </div>
      ${open ? inside : nothing}`;
  }
}
