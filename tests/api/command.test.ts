import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { estimate, study } from "../../lib/index.js";
import { asCommand } from "../../wasm/report/reproduce.ts";
import { bearings, CLI, command, RAO, STUDY, scratch } from "../support.ts";

const folder = scratch();

function file(name: string, content: string): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const data = file("bearings.txt", `strength: ${bearings.strength.join(", ")}\nstress: ${bearings.stress.join(", ")}\n`);

test("a data file with flags, a request and the API agree", async () => {
  const expected = await estimate(RAO);
  const flags = ["--family", "generalized-exponential", "--common", "rate", "--system", "1/3"];
  expect(JSON.parse(command(["estimate", data, ...flags, "--json"]).stdout)).toMatchObject(expected);
  expect(JSON.parse(command(["estimate", "-", "--json"], JSON.stringify(RAO)).stdout)).toEqual(expected);
  expect(command(["estimate", "-"], asCommand(RAO).split("\n").slice(1, -2).join("\n")).stdout).toContain(
    "stress) = 0.893, about 1 failure in 9.4",
  );
});

test("each side may have a file of its own, and a flag may name a column of one alone", () => {
  const strengths = file("strengths.csv", "pull (kN),state\n5.5,F\n6.5,F\n7,S\n6,F");
  const stresses = file("loads.csv", "id,wind (N),gust (N)\na,1,2.5\nb,2,-9999\nc,1,3.5\nd,3,4");
  const flags = ["--stress", "gust", "--status", "state", "--missing", "-9999", "--json"];
  const reading = JSON.parse(command(["read", strengths, stresses, ...flags]).stdout);
  expect(reading).toMatchObject({
    strength: { values: [5.5, 6.5, 6], censored: [7] },
    stress: { values: [2.5, 3.5, 4] },
  });
  expect(reading.notes.join()).toMatch("in kN and the stresses in N");
  expect(
    JSON.parse(command(["estimate", strengths, stresses, ...flags, "--family", "normal"]).stdout).stress.parameters
      .mean,
  ).toBeCloseTo(10 / 3 / 1000, 12);

  for (const [args, message] of [
    [[stresses, strengths], "wrong way round"],
    [[strengths, stresses], "loads.csv, data: which is the stress?"],
    [[strengths, stresses, "--stress", "gust"], "-9999 means no value: --missing -9999"],
    [[strengths, stresses, ...flags, "--counts", "qty"], 'there is no "qty"'],
  ])
    expect(command(["estimate", ...args, "--family", "normal"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
});

test("a data file needs no family, and flags reach every kind of model", async () => {
  const printed = (...args: string[]) => JSON.parse(command(["estimate", ...args, "--json"]).stdout);
  const auto = (side: string) => ({ family: "auto", data: bearings[side] });
  expect(printed(data)).toMatchObject(await estimate({ strength: auto("strength"), stress: auto("stress") }));

  const pairs = file("pairs.csv", "strength,stress\n9,5\n,6\n11,8\n12,\n8,5.5\n13,7\n10,6.5");
  const normal = (...lists: number[][]) => ({ family: "normal", data: lists.map((values) => ({ values })) });
  expect(printed(pairs, "--family", "normal", "--copula", "gaussian")).toMatchObject(
    await estimate({
      strength: normal([9, 11, 8, 13, 10], [12]),
      stress: normal([5, 8, 5.5, 7, 6.5], [6]),
      dependence: { copula: "gaussian" },
    }),
  );

  const sample = { scheme: "hybrid", n: 8, r: 4, time: 30, stop: "first" };
  const flags = ["--strength-sample", "scheme=hybrid,n=8,r=4,time=30,stop=first", "--strength-limits", "lower=3"];
  const lone = file("lone.txt", "11 14 15 19");
  expect(printed(lone, "--family", "weibull", "--stress-constant", "6", "--basis", ...flags)).toMatchObject(
    await estimate({
      strength: { family: "weibull", data: { ...sample, values: [11, 14, 15, 19] }, limits: { lower: 3 } },
      stress: { constant: 6 },
      basis: true,
    }),
  );
  expect(command(["estimate", lone, "--stress-constant", "13", "--target", "0.99"]).stdout).toContain("Shown not to");
});

test("checks and design print as tables", () => {
  const { stdout } = command([
    "estimate",
    data,
    "--family",
    "weibull",
    "--check-fit",
    "--compare",
    "--target",
    "0.9",
    "--format",
    "markdown",
  ]);
  for (const title of ["Tests of the model", "R among the plausible families", "To reach R = 0.9"])
    expect(stdout).toContain(`**${title}`);
});

test.each([
  [["estimate", data, "--stress-constant", "5"], "--stress-constant"],
  [["estimate", data, "--family", "weibul"], "strength.family"],
  [["estimate", data, "--family", "weibull", "--level", "high"], "--level"],
  [["estimate", data, "--shard", "1/2"], "--shard"],
  [["estimate", file("broken.json", '{"strength": ')], "not valid JSON"],
  [["read", file("unnamed.csv", "a b,c\n1.5,2\n3.5,4")], "--strength 'a b' --stress c"],
  [["read", join(folder, "absent.csv")], "cannot be read"],
  [["read", data, "--frmat"], "--frmat"],
  [["fit"], "not a command"],
])("bad input exits with 2: case %#", (args, message) => {
  expect(command(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.skipIf(!existsSync("/dev/full"))("output that cannot be written is a failure, and a study keeps its runs", () => {
  const inShell = (line: string, ...args: string[]) =>
    spawnSync("bash", ["-c", line, process.execPath, CLI, ...args], { cwd: folder, encoding: "utf8" });
  const request = file("short.json", JSON.stringify({ ...STUDY, runs: 20 }));
  const many = file("many.txt", `strength\n${"1.5\n".repeat(100_000)}`);
  const failure = { status: 1, stderr: expect.stringContaining("could not be written") };
  for (const args of [["--help"], ["estimate", data, "--family", "weibull"], ["study", request]])
    expect(inShell('"$0" "$@" > /dev/full', ...args)).toMatchObject(failure);
  expect(inShell('ulimit -f 8; "$0" "$@" > cut.txt', "read", many)).toMatchObject(failure);
  expect(inShell('"$0" "$@"', "study", request)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Going on"),
  });
  expect(inShell('set -o pipefail; "$0" "$@" | head -1', "read", many)).toMatchObject({ status: 0, stderr: "" });
});

test("shards merge to the unsharded output", () => {
  const request = file("study.json", JSON.stringify(STUDY));
  const shards = [1, 2].map((index) =>
    file(`shard-${index}.json`, command(["study", request, "--shard", `${index}/2`]).stdout),
  );
  expect(command(["merge", ...shards, "--format", "csv"]).stdout).toBe(
    command(["study", request, "--format", "csv"]).stdout,
  );
  expect(command(["merge", shards[0]])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("missing of 2: 2"),
  });
});

test("after Ctrl-C the same command goes on, to the same digits", async () => {
  const request = { ...STUDY, runs: 12_000 };
  const saved = join(folder, "saved.json");
  const args = ["study", file("long.json", JSON.stringify(request)), "--checkpoint", saved, "--json"];
  const child = spawn(process.execPath, [CLI, ...args, "--workers", "1"]);
  const runsSaved = () => (existsSync(saved) ? JSON.parse(readFileSync(saved, "utf8")).cells[0].runs : 0);
  await expect.poll(runsSaved).toBeGreaterThan(0);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  const resumed = command(args);
  expect(resumed.stderr).toContain("Going on");
  expect(JSON.parse(resumed.stdout)).toEqual(await study(request));
});

test("two files keep the unit of their headings", () => {
  const files = [file("a.csv", "Strength (kN)\n5\n6\n8\n"), file("b.csv", "Stress (kN)\n1\n2\n4\n")];
  expect(command(["estimate", ...files, "--family", "normal"]).stdout).toContain("in kN");
});

test("read shows each value's rank", () => {
  const ranked = file("ranked.csv", "strength,rank\n5.5,1\n6.5,2\n");
  expect(command(["read", ranked, "--ranks", "rank", "--format", "csv"]).stdout).toMatch(/strength,6\.5,no,2/);
});
