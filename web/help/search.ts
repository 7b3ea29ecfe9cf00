// Finds the sections of the manual that hold every word of a query.

import pages from "help:pages";

export interface Section {
  /** As in the address: `PAGE/ANCHOR`. */
  topic: string;
  page: string;
  heading: string;
  text: string;
}

const MOST_FOUND = 20;
const EXCERPT_LENGTH = 180;

function sectionsOf({ name, title, html }: (typeof pages)[number]): Section[] {
  const sections: Section[] = [];
  for (const element of Object.assign(document.createElement("template"), { innerHTML: html }).content.children) {
    const text = element.textContent.replace(/\s+/g, " ");
    const last = sections.at(-1);
    if (element.id) sections.push({ topic: `${name}/${element.id}`, page: title, heading: text, text: "" });
    else if (last) last.text += `${text} `;
  }
  return sections;
}

const sections = pages.flatMap(sectionsOf);

/** Nobody types an en dash or an accent into a search. */
const folded = (text: string) => text.toLowerCase().replaceAll("–", "-").replaceAll("é", "e");

/** Sections whose heading matches come first, each with the piece of its text around the first word. */
export function search(query: string): Section[] {
  const words = folded(query).match(/[^\s?,"]+/g) ?? [];
  const hits = (text: string) => words.filter((word) => folded(text).includes(word)).length;
  const excerpt = (text: string) => {
    const start = text.lastIndexOf(" ", folded(text).indexOf(words[0] ?? "") - EXCERPT_LENGTH / 3) + 1;
    const end = text.indexOf(" ", start + EXCERPT_LENGTH);
    return `${start > 0 ? "… " : ""}${end < 0 ? text.slice(start) : `${text.slice(start, end)} …`}`;
  };
  return sections
    .filter(({ heading, text }) => hits(`${heading} ${text}`) === words.length)
    .sort((a, b) => hits(b.heading) - hits(a.heading))
    .slice(0, MOST_FOUND)
    .map((section) => ({ ...section, text: excerpt(section.text) }));
}
