// Each test gets a server of its own, and fails on any error in the browser's console.
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { startServer } from "./server.js";

export { expect };

export const phone = { width: 390, height: 844 };

function watch(context, errors) {
  context.on("weberror", (event) => errors.push(event.error().message));
  context.on("console", (message) => {
    // Chromium logs each refusal, such as a form with a mistake in it. A missing file is still an error.
    const refusal = /responded with a status of (400|401|409|422|429)/.test(message.text());
    if (message.type() === "error" && !refusal) errors.push(`${message.text()} (${message.location().url})`);
  });
}

export const test = base.extend({
  /** The server's environment variables: test.use({ settings: { MILKRUN_PASSWORD: "…" } }). */
  settings: [{}, { option: true }],
  server: async ({ settings }, use) => {
    const server = await startServer(settings);
    await use(server);
    await server.close();
  },
  baseURL: ({ server }, use) => use(server.url),
  /** The console's errors so far. A test that causes one on purpose takes it out. */
  errors: [
    async ({ context }, use) => {
      const errors = [];
      watch(context, errors);
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  /** A page in a fresh browser context, on a phone: someone who was sent a link. */
  stranger: async ({ browser, errors }, use) => {
    const context = await browser.newContext({ viewport: phone });
    watch(context, errors);
    await use(await context.newPage());
    await context.close();
  },
});

/** Fails on a serious finding of axe-core, light or dark, and if the page is wider than a phone. */
export async function checkPage(page) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).setLegacyMode();
    // Only colours differ between the two.
    if (colorScheme === "dark") axe.withRules(["color-contrast", "link-in-text-block"]);
    const serious = (await axe.analyze()).violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 160)).join(" | ")}`);
    expect(serious, `axe-core, ${colorScheme}, ${page.url()}`).toEqual([]);
  }
  const size = page.viewportSize();
  await page.setViewportSize(phone);
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, `width on a phone, ${page.url()}`).toBeLessThanOrEqual(phone.width);
  await page.setViewportSize(size);
}
