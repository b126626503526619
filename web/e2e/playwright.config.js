import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./support/chromium.js";

export default defineConfig({
  testMatch: "*.spec.js",
  outputDir: process.env.MILKRUN_TEST_OUTPUT ?? join(tmpdir(), `milkrun-e2e-${process.getuid?.() ?? 0}`),
  // The tests wait on signals; these limits only end a hang, also on a loaded machine.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions, locale: "en-GB", viewport: { width: 1280, height: 900 }, actionTimeout: 60_000 },
});
