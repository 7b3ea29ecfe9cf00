import { defineConfig } from "vitest/config";

// The tests run the built lib/ and dist/. Files share their processes, so that the core is compiled once in each.
export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    maxWorkers: 2,
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: Number(process.env.PATIENCE ?? 90_000) } },
    server: { deps: { external: [/\/lib\/[\w-]+\.js$/] } },
  },
});
