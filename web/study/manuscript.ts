// A study's tables and figures as one LaTeX document, in an archive with all that it needs.

import { longTable } from "stress-strength/paper";
import { plainWarning } from "stress-strength/report";
import { loadPlots } from "../ui/figure.ts";
import { download } from "../ui/output.ts";
import type { Exhibits } from "./exhibits.ts";

/** With more plots than this in all the courses, only the course on the screen is drawn. */
const MOST_PLOTS = 24;

export async function downloadManuscript(exhibits: Exhibits): Promise<void> {
  const { request, result, trend } = exhibits;
  const [plots, { FORMATS, latexDocument, strToU8, zipSync }] = await Promise.all([
    loadPlots(),
    import("../ui/formats.ts"),
  ]);
  const every = trend?.courses.flatMap((course) => exhibits.along(course)) ?? [];
  const drawn = [...(every.length > MOST_PLOTS ? exhibits.along() : every), exhibits.overview() ?? []].flat();
  const files: Record<string, Uint8Array> = {};
  const illustrations = [];
  for (const [i, make] of drawn.entries()) {
    const [picture, name] = [make(plots), `figure-${i + 1}`];
    files[`${name}.png`] = new Uint8Array(await (await plots.asPng(picture)).arrayBuffer());
    files[`${name}.svg`] = strToU8(plots.asSvg(picture));
    illustrations.push({ file: `${name}.png`, caption: `${picture.title}. ${picture.caption.replace(/\s+/g, " ")}` });
  }
  const texts = {
    "paper.tex": latexDocument(exhibits.tables(), illustrations, result.warnings.map(plainWarning)),
    "study.json": `${JSON.stringify(request, null, 2)}\n`,
    "results.csv": FORMATS.csv(longTable(result)),
  };
  for (const [name, text] of Object.entries(texts)) files[name] = strToU8(text);
  download("paper.zip", zipSync(files, { level: 1 }) as Uint8Array<ArrayBuffer>, "application/zip");
}
