// A list of records, as JSON or Python writes a table: [{"strength": 512.5, "stress": 301.2}, …].
import type { Row } from "./grid.ts";

const RECORD = /\{[^{}[\]]*\}/g;
const FIELD = /\s*(?:"([^"]*)"|'([^']*)'|(\w+))\s*:\s*(?:"([^"]*)"|'([^']*)'|([^,"'}]*))\s*[,}]/gy;

function fieldsIn(record: string): [string, string][] | undefined {
  const found = [...record.slice(1).matchAll(FIELD)];
  if (!found.at(-1)?.[0].endsWith("}")) return undefined;
  return found.map(([, a, b, c, x, y, z]) => [a ?? b ?? c ?? "", (x ?? y ?? z ?? "").trim()]);
}

/** The keys as a heading, and a row for each record; nothing if the text holds anything else. */
export function recordsIn(text: string, mostKeys: number): Row[] | undefined {
  if (!/^[\s[]*\{/.test(text.slice(0, 100)) || /[^\s,[\]]/.test(text.replace(RECORD, ""))) return undefined;
  const places = new Map<string, number>();
  const rows: Row[] = [];
  for (const [record] of text.matchAll(RECORD)) {
    const fields = fieldsIn(record);
    if (!fields || places.size > mostKeys) return undefined;
    for (const [key] of fields) if (!places.has(key)) places.set(key, places.size);
    const cells = Array<string>(places.size).fill("");
    for (const [key, value] of fields) cells[places.get(key) as number] = value;
    rows.push({ line: rows.length + 2, cells });
  }
  return rows.length > 1 ? [{ line: 1, cells: [...places.keys()] }, ...rows] : undefined;
}
