// What workbooks store beside the cells that the user sees, and where they store it.
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { read } from "../../lib/index.js";
import { choose, refusal, STRENGTH } from "./support.ts";
import { sheetXml, workbook } from "./workbook.ts";

const [STRENGTHS, STRESSES] = [
  [412.5, 398.25, 430.75],
  [301.5, 275, 290.25],
];
const ROWS = [["strength", "stress"], ...STRENGTHS.map((x, i) => [x, STRESSES[i]])];
const expectBoth = async (reading) => {
  const { strength, stress, notes } = await reading;
  expect([strength, stress]).toEqual([STRENGTHS, STRESSES].map((values) => ({ values, censored: [] })));
  return notes.join(" ");
};

describe("in an xlsx file", () => {
  const edited = (from: string | RegExp, to: string, rows: unknown[][] = ROWS, hidden: number[] = []) =>
    workbook({ A: strToU8(sheetXml(rows, hidden).replace(from, to)) });
  const hiding = (column: number, rows: unknown[][], hidden?: number[]) =>
    edited("<sheetData>", `<cols><col min="${column}" max="${column}" hidden="1"/></cols>$&`, rows, hidden);

  test("formulas that sum up their column are left out, also where they are filled across", async () => {
    const filled = (line: number, formula: string) =>
      `<row r="${line}"><c r="A${line}"><f t="shared" ref="A${line}:B${line}" si="${line}">${formula}</f><v>7.5</v></c>` +
      `<c r="B${line}"><f t="shared" si="${line}"/><v>8.5</v></c></row>`;
    const formulas = ["AVERAGE(A2:A4)", "ROUND(SKEW(A$2:A$4),2)", "A5-3*A6", "(A2+A3+A4)/3"];
    const bytes = edited("</sheetData>", `${formulas.map((own, i) => filled(5 + i, own)).join("")}$&`);
    expect(await expectBoth(read(bytes))).toMatch("8 cells, from A5, were left out");
  });

  test.each(["MAX(Raw!A2:A99)", "MAX(D2:D99)", "A3*1.02", "LOG10(C4)"])("the formula %s gives a value", (formula) =>
    expectBoth(read(workbook({ A: ROWS.with(3, [{ value: 430.75, formula }, 290.25] as never) }))),
  );

  test("an inline string counts once", async () => {
    for (const cell of ["<v>$1</v><is><t>$1</t></is>", "<is><t>$1</t></is><v>$1</v>"])
      await expectBoth(read(edited(/><v>([\d.]+)<\/v>/g, ` t="inlineStr">${cell}`)));
  });

  test("a number under a merged cell is left out", async () => {
    const bytes = edited("</sheetData>", '$&<mergeCells><mergeCell ref="A4:A5"/></mergeCells>', [...ROWS, [777]]);
    expect(await expectBoth(read(bytes))).toMatch("A5, was left out");
  });

  test("parts are found by their links, in UTF-16, and with their escapes", async () => {
    const parts = unzipSync(workbook({ A: ROWS.with(0, ["Peak_x0020_force", "a_x005F_x0020_b"]) }));
    const text = (name: string) => strFromU8(parts[name]);
    const bytes = zipSync({
      "_rels/.rels": strToU8(
        '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/b/k.xml"/></Relationships>',
      ),
      "b/k.xml": Buffer.from(`\uFEFF${text("xl/workbook.xml")}`, "utf16le").swap16(),
      "b/_rels/k.xml.rels": strToU8(
        text("xl/_rels/workbook.xml.rels").replace("worksheets/sheet1", "../my%20data/./one"),
      ),
      "my data/one.xml": Buffer.from(`\uFEFF${text("xl/worksheets/sheet1.xml")}`, "utf16le"),
    });
    await expectBoth(read(bytes, { strength: "Peak force", stress: "a_x0020_b" }));
  });

  test("a hidden column is used only if the user says so", async () => {
    const rows = ROWS.map((row, i) => [i === 0 ? "strength, old" : i + 0.5, ...row]);
    expect(await expectBoth(choose(hiding(1, rows), {}, /Skip/))).toMatch('Skipped the hidden column "strength, old"');
    expect(await expectBoth(choose(hiding(2, ROWS), {}, /Use/))).toMatch('Used the hidden column "stress"');
    expect((await read(hiding(1, rows), { strength: "@A", ...STRENGTH })).strength.values).toEqual([1.5, 2.5, 3.5]);
    const { stress } = await choose(hiding(2, ROWS, [3]), {}, /column alone/);
    expect(stress.values).toEqual([301.5, 290.25]);
  });

  test("so is a hidden specimen of a table on its side", async () => {
    const rows = [
      ["Bar", "T1", "T2", "T3"],
      ["Strength", 512, 498, 505],
      ["Stress", 301, 322, 315],
    ];
    expect((await choose(hiding(3, rows), {}, /Skip/)).strength.values).toEqual([512, 505]);
    expect((await choose(hiding(3, rows), {}, /Use/)).strength.values).toEqual([512, 498, 505]);
  });
});

describe("in an ods file", () => {
  const cell = (x: unknown, tag = "table-cell", after = "") =>
    `<table:${tag} office:value-type="${typeof x === "number" ? `float" office:value="${x}` : "string"}">` +
    `<text:p>${x}${typeof x === "number" ? after : ""}</text:p></table:${tag}>`;
  const rowsOf = (rows: unknown[][], after = "") =>
    rows
      .map((row) => `<table:table-row>${row.map((x) => cell(x, undefined, after)).join("")}</table:table-row>`)
      .join("");
  const sheet = (content: string, style = "") =>
    `<table:table table:name="s${style}" table:style-name="${style}">${content}</table:table>`;
  const ods = (sheets: string, styles = "") =>
    zipSync({ "content.xml": strToU8(`<office:document-content>${styles}${sheets}</office:document-content>`) });

  test.each([
    cell(777, "covered-table-cell"),
    "<table:table-cell><draw:custom-shape><text:p>42</text:p></draw:custom-shape></table:table-cell>",
    "<table:table-cell><draw:g><draw:rect><text:p><text:span>42</text:span></text:p></draw:rect></draw:g></table:table-cell>",
  ])("%s is no value", (extra) =>
    expectBoth(read(ods(sheet(`${rowsOf(ROWS)}<table:table-row>${extra}</table:table-row>`)))),
  );

  test("a hidden sheet gives way, and a hidden column is asked about", async () => {
    const off = '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>';
    await expectBoth(read(ods(sheet(rowsOf([ROWS[0], [1.5, 2.5]]), "off") + sheet(rowsOf(ROWS)), off)));
    const columns = '<table:table-column/><table:table-column table:visibility="collapse"/>';
    expect((await refusal(ods(sheet(columns + rowsOf(ROWS))))).message).toMatch('hides the column "stress"');
  });

  test("a plus is a sign where the format has a minus in its place", async () => {
    const styles = (text: string) =>
      `<number:number-style style:name="N"><number:number/><number:text>${text}</number:text></number:number-style>` +
      '<style:style style:name="c" style:data-style-name="N"/>';
    const columns = '<table:table-column table:number-columns-repeated="2" table:default-cell-style-name="c"/>';
    await expectBoth(read(ods(sheet(columns + rowsOf(ROWS, "+")), styles("-"))));
    expect((await read(ods(sheet(columns + rowsOf(ROWS, "+")), styles("+")))).strength.censored).toEqual(STRENGTHS);
  });

  test("a password is named as the cause", async () => {
    const manifest = strToU8("<manifest:manifest><manifest:encryption-data/></manifest:manifest>");
    for (const parts of [{ "content.xml": Uint8Array.of(7, 200) }, { "encrypted-package": Uint8Array.of(7) }])
      await expect(read(zipSync({ "META-INF/manifest.xml": manifest, ...parts }))).rejects.toThrow("has a password");
  });
});

test("in an xls file, a hidden column is asked about", async () => {
  const book = utils.book_new(Object.assign(utils.aoa_to_sheet(ROWS), { "!cols": [{}, { hidden: true, wch: 8 }] }));
  const bytes = new Uint8Array(write(book, { type: "array", bookType: "biff8", cellStyles: true }));
  expect((await refusal(bytes)).message).toMatch('hides the column "stress"');
});
