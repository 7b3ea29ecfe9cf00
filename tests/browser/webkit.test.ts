// A smoke test in WebKitGTK, through its WebDriver, on a screen of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { estimate } from "../../lib/index.js";
import { serve } from "../../scripts/serve.js";
import { inProject, RAO, scratch } from "../support.ts";

const folder = scratch();

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function openWebKit() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(screen.stdout, "data");
  const port = await freePort();
  const env = {
    ...process.env,
    DISPLAY: `:${`${display}`.trim()}`,
    GDK_BACKEND: "x11",
    HOME: folder,
    NO_AT_BRIDGE: "1",
  };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { stdio: "ignore", env, detached: true });
  onTestFinished(() => {
    process.kill(-driver.pid);
    screen.kill();
  });
  const post = async (path: string, body = {}) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method: "POST", body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect
    .poll(() =>
      fetch(`http://127.0.0.1:${port}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const { sessionId } = await post("/session", { capabilities: {} });
  return {
    go: (url: string) => post(`/session/${sessionId}/url`, { url }),
    reload: () => post(`/session/${sessionId}/refresh`),
    /** Runs in the page, with the calculator's element. */
    run: (code: (calculator) => unknown) =>
      post(`/session/${sessionId}/execute/sync`, {
        script: `const name = "stress-strength-calculator"; return (${code})((document.querySelector("stress-strength-page")?.shadowRoot ?? document).querySelector(name))`,
        args: [],
      }),
  };
}

test.runIf(process.platform === "linux")(
  "WebKit starts from a file with the digits of Node, and keeps fast edits and a preview over a reload",
  async () => {
    cpSync(inProject("dist"), folder, { recursive: true });
    writeFileSync(
      join(folder, "notes.html"),
      `<!doctype html><script src="element.js"></script><stress-strength-calculator request='${JSON.stringify(RAO)}'></stress-strength-calculator>`,
    );
    const [webkit, site] = await Promise.all([openWebKit(), serve(folder)]);
    onTestFinished(site.close);
    const reliability = () => expect.poll(() => webkit.run((calculator) => calculator?.result?.reliability));
    await webkit.go(pathToFileURL(join(folder, "notes.html")).href);
    await reliability().toBe((await estimate(RAO)).reliability);

    await webkit.go(`${site.origin}/`);
    await reliability().toBeCloseTo(0.985, 3);
    const faults = await webkit.run(async (calculator) => {
      const heard = [];
      for (const type of ["error", "unhandledrejection"])
        addEventListener(type, (event) => heard.push(`${event.message ?? event.reason}`));
      const [strength, stress] = calculator.shadowRoot.querySelectorAll("textarea");
      for (let i = 0; i <= 300; i++) {
        const area = i === 0 ? strength : stress;
        area.value = i === 0 ? "9 11 10 12" : `7 8 ${i / 30}`;
        area.dispatchEvent(new Event("input"));
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      return heard;
    });
    expect(faults).toEqual([]);
    await webkit.reload();
    const typed = {
      strength: { family: "auto", data: [9, 11, 10, 12] },
      stress: { family: "auto", data: [7, 8, 10] },
    };
    await reliability().toBe((await estimate(typed)).reliability);

    await webkit.run((calculator) => {
      const drop = Object.assign(new Event("drop"), {
        dataTransfer: { types: ["Files"], files: [new File(["load\n6\n7\n9.5"], "loads.csv")] },
      });
      calculator.shadowRoot.querySelector(".side.stress").dispatchEvent(drop);
    });
    const counts = () => expect.poll(() => webkit.run((own) => own?.shadowRoot?.querySelector(".counts")?.textContent));
    await counts().toContain("3 stress values");
    await webkit.reload();
    await counts().toContain("3 stress values");
  },
);
