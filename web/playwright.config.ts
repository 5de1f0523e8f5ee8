import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/** The browser named by CHROMIUM, else the first on PATH, else Playwright's own. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find(existsSync);
}

export default defineConfig({
  outputDir: "../test-results",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only on a second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  globalSetup: "./e2e/support/serve.ts",
  use: {
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: findChromium(), chromiumSandbox: process.getuid?.() !== 0 },
  },
  projects: [
    { name: "e2e", testMatch: "e2e/*.spec.ts" },
    { name: "bench", testMatch: "e2e/*.bench.ts" },
    { name: "screenshot", testMatch: ["e2e/*.shot.ts", "e2e/tutorial.spec.ts"] },
  ],
});
