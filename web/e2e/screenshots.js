// Regenerates the pictures in docs/images from the built binary: make screenshots.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { shootDay } from "./day-screenshots.js";
import { shoot } from "./planning-screenshots.js";
import { launchOptions } from "./support/chromium.js";
import { messyBrewery } from "./support/rounds.js";
import { startServer } from "./support/server.js";

const server = await startServer();
const browser = await chromium.launch(launchOptions);

/** Saves the page, or the part that a locator finds, as docs/images/NAME.png. */
async function save(name, page, part = page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.fonts.ready);
  await part.screenshot({ path: join(import.meta.dirname, "../../docs/images", `${name}.png`) });
}

async function plan(page, example, routeLimit, seconds = "60") {
  await page.goto("/");
  await page.getByRole("button", { name: example }).click();
  await page.getByLabel("Route limit").fill(routeLimit);
  await page.getByText("Time limit and method").click();
  await page.getByLabel("Time limit").fill(seconds);
  await page.getByRole("button", { name: "Plan routes" }).click();
  await page.locator("#verdict").waitFor();
}

try {
  const viewport = { width: 1200, height: 966 };
  const page = await browser.newPage({ baseURL: server.url, locale: "en-GB", viewport });
  page.setDefaultTimeout(120_000);

  await plan(page, "Wholesaler's day", "", "10");
  await page.setViewportSize({ ...viewport, height: 1350 });
  await save("fleet", page);
  await page.getByText("Change", { exact: true }).click();
  await page.getByRole("link", { name: "Edit the vehicles" }).click();
  await page.getByLabel("More of Lorry").click();
  await save("fleet-editor", page, page.locator("#fleet-tables"));

  await plan(page, "Paper example 1", "360");
  await save("no-plan", page, page.getByRole("region", { name: "Result" }));

  await page.goto("/");
  await page.locator("input[type=file]").setInputFiles(messyBrewery("six"));
  await page.getByLabel("Kegs in").selectOption({ label: "Pick-up" });
  await page.getByText("There is no pick-up column").waitFor({ state: "detached" });
  await save("preview", page, page.locator("#table"));

  await shootDay({ browser, save });
  await shoot({ page, server, save });
} finally {
  await browser.close();
  await server.close();
}
