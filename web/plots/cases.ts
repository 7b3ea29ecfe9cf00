// Each case's bound against its target; or each case's allowable, or its number of tests.
import { dot, ruleX, ruleY, text } from "@observablehq/plot";
import type { CaseRow } from "stress-strength/report";
import { casesTable, failureAtWorst, isPastBillion, ONE_IN_A_BILLION, worstFirst } from "stress-strength/report";
import { chanceTick, chanceTicks, STOPS_AT_A_BILLION, valueAxis } from "./axes.ts";
import { COLOURS, type Picture, shortened } from "./picture.ts";

/** More cases than this are ranked, and drawn without their names. */
const MOST_NAMED = 30;

const TONES = { shown: "var(--green)", "not shown": "var(--olive)", "shown not": COLOURS.failure };

const toneOf = ({ outcome }: CaseRow) => (outcome ? TONES[outcome] : COLOURS.strength);

const stopped = (chance?: number) => (chance === undefined ? undefined : Math.max(chance, ONE_IN_A_BILLION));

/** Where a row's marks stand on the axis. */
interface Places {
  bound?: number;
  estimate?: number;
  target?: number;
}

function placesOf(row: CaseRow): Places {
  const { answer, basis, tests, target } = row;
  if (!answer) return { bound: tests ?? basis?.value ?? basis?.b };
  const required = target === undefined ? undefined : 1 - target;
  return {
    bound: stopped(failureAtWorst(row)),
    estimate: stopped(answer.failureProbability),
    target: stopped(required),
  };
}

function axisOf([first]: CaseRow[], places: Places[], width: number) {
  if (!first?.answer) {
    const label = first?.basis ? (first.basis.value === undefined ? "B-basis" : "Allowable") : "Tests needed";
    return { ...valueAxis(first?.unit ? `${label} (${first.unit})` : label, width), grid: true, nice: true, inset: 10 };
  }
  const all = places.flatMap((own) => Object.values(own).filter((x) => x !== undefined));
  const [least, most] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const [from, to] = [Math.min(1, 4 * most), Math.max(least / 4, ONE_IN_A_BILLION)];
  const ticks = chanceTicks(to, from, Math.max(2, Math.floor(width / 110)));
  return {
    ...valueAxis("Failure probability, 1 − R", width),
    type: "log" as const,
    domain: [from, to],
    ticks: ticks.filter((_, i) => i % Math.ceil((100 * ticks.length) / width) === 0),
    tickFormat: chanceTick,
    grid: true,
  };
}

function captionOf(rows: CaseRow[], named: boolean): string {
  const targeted = rows.some(({ target }) => target !== undefined);
  const stops = rows.some(({ answer }) => answer && isPastBillion(answer.failureProbability));
  return [
    rows[0]?.answer ? "Each dot is a case's lower bound on R" : "Each dot is a case",
    rows[0]?.answer && named ? ", and each ring its estimate. " : ". ",
    targeted ? "A case is shown to meet its target if its dot lies to the right of the dashed line. " : "",
    named ? "" : "The worst is at the top. ",
    stops ? STOPS_AT_A_BILLION : "",
  ].join("");
}

export function cases(all: CaseRow[]): Picture {
  const named = all.length <= MOST_NAMED;
  const rows = named ? all.filter(({ kind }) => kind) : worstFirst(all);
  const places = rows.map(placesOf);
  const [y, at] = [rows.map((_, i) => i), (key: keyof Places) => places.map((own) => own[key])];
  const labels = rows.map(({ name }) => shortened(name, 16));
  return {
    title: rows[0]?.answer ? "The bound of each case" : "The cases side by side",
    caption: captionOf(rows, named),
    table: () => casesTable(all),
    options(width) {
      const left = named ? 16 + 6.6 * Math.max(...labels.map(({ length }) => length)) : 40;
      const [y1, y2] = [y.map((i) => i - 0.5), y.map((i) => i + 0.5)];
      const oneTarget = new Set(at("target")).size === 1;
      const dashed = { stroke: "currentColor", strokeWidth: 1.5, strokeDasharray: "4 3" };
      const target = oneTarget ? rows[0]?.target : undefined;
      return {
        height: named ? 68 + 24 * rows.length : 340,
        marginLeft: left,
        marginRight: 40,
        x: axisOf(rows, places, width - left),
        y: { domain: [rows.length - 0.5, -0.5], axis: null },
        color: { type: "identity" },
        marks: [
          oneTarget ? ruleX(at("target").slice(0, 1), dashed) : ruleX(rows, { x: at("target"), y1, y2, ...dashed }),
          target === undefined
            ? null
            : text([`R = ${target}`], { x: at("target").slice(0, 1), frameAnchor: "top", dy: -16 }),
          named ? ruleY(rows, { y, x1: at("bound"), x2: at("estimate"), stroke: toneOf, strokeWidth: 2 }) : null,
          named ? dot(rows, { y, x: at("estimate"), stroke: toneOf, fill: COLOURS.paper, r: 3.5 }) : null,
          dot(rows, { y, x: at("bound"), fill: toneOf, r: named ? 5 : 2 }),
          named ? text(rows, { y, text: labels, frameAnchor: "left", textAnchor: "end", dx: -10 }) : null,
        ],
      };
    },
  };
}
