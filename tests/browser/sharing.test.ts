import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { inProject, json } from "../support.ts";
import { answers, box, downloaded, go, harness, openFile, press, shows } from "./harness.ts";

const { open, write } = await harness();
const fixture = (name: string) => readFileSync(inProject(`tests/formats/${name}`), "utf8").trim();

async function saved(page) {
  await go(page, "Take it away");
  return JSON.parse(`${await downloaded(page, () => press(page, "Save"))}`);
}

test("a link and a saved analysis of format 1 open whole", async () => {
  const linked = await open(fixture("link-v1.txt"));
  await answers(linked, "With 90% confidence, R(2,4) is at least");
  expect(await saved(linked)).toEqual(json("tests/formats/analysis-v1.json"));

  const page = await open();
  await openFile(page, "analysis.json", fixture("analysis-v1.json"));
  await answers(page, "R(2,4)");
  expect(await saved(page)).toEqual(json("tests/formats/analysis-v1.json"));
});

test("a study's link and checkpoint of format 1 open in the study view", async () => {
  const page = await open(fixture("study-link-v1.txt"));
  await press(page, "Run the study");
  await shows(page.locator(".tally"), "Finished: 400 runs");
  await openFile(page, "checkpoint.json", fixture("checkpoint-v1.json"));
  await shows(page.locator(".tally"), "Finished: 1,000 runs");
});

test("the link, the address and both snippets show the same analysis", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("rao");
  await answers(page, "0.893");
  await go(page, "Take it away");
  await press(page, "Link");
  const link = await box(page, "Link").inputValue();
  await expect.poll(() => page.url()).toBe(link);
  await answers(await open(link), "0.893");

  await go(page, "Take it away");
  await press(page, "Embed");
  const [element, frame] = [
    await box(page, "As an element").inputValue(),
    await page.getByLabel("As a frame").inputValue(),
  ];
  await answers(await open(write("element.html", element)), "0.893");
  await answers((await open(write("frame.html", frame))).frameLocator("iframe"), "0.893");
});

test.each([
  ["cut short", fixture("link-v1.txt").slice(0, -9), "damaged"],
  ["newer", "#v2.abc", "newer release"],
  ["huge when unpacked", `#v1.${deflateSync(Buffer.alloc(50e6, " ")).toString("base64url")}`, "too large"],
  ["not a request", `#v1.${deflateSync('{"strength": 1}').toString("base64url")}`, "must be an object"],
])("a link that is %s gets a message, and no answer", async (_, fragment, message) => {
  const page = await open(fragment);
  await shows(page.getByRole("alert"), message);
  expect(await page.getByRole("status").count()).toBe(0);
});
