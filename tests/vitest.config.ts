import { defineConfig } from "vitest/config";

// The tests run the built lib/ and dist/. Files take turns, since `npm test` keeps the other core busy.
export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: Number(process.env.PATIENCE ?? 90_000) } },
    server: { deps: { external: [/\/lib\/[\w-]+\.js$/] } },
  },
});
