import { checkPage, expect, test } from "./support/fixtures.js";

const heading = (page, name) => page.getByRole("heading", { name, exact: true });

async function planPaperExample(page, limit) {
  await page.getByRole("button", { name: "Paper example 1" }).click();
  await page.getByLabel("Route limit").fill(limit);
  await page.getByText("Time limit and method").click();
  await page.getByLabel("Time limit").fill("120");
  await page.getByRole("button", { name: "Plan routes" }).click();
}

test("the paper's example is proved, outlives a restart and is shared", async ({
  page,
  server,
  stranger,
}) => {
  await page.goto("/");
  await checkPage(page);
  await planPaperExample(page, "420");
  await expect(heading(page, "Proved shortest")).toBeVisible();
  await expect(page.locator("#figures")).toContainText(/Total length\s*851/);
  await expect(page.locator(".map-route")).toHaveCount(3);
  await expect(page.locator(".load-chart")).toHaveCount(3);
  await expect(page.getByText("Schematic")).toBeVisible();
  await checkPage(page);

  await server.restart();
  await page.getByRole("link", { name: "Runs", exact: true }).click();
  await page.getByRole("row", { name: /851/ }).getByRole("link", { name: "Paper example 1" }).first().click();
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Create link" }).click();
  await stranger.goto(await page.getByLabel("Your link").inputValue());
  await expect(heading(stranger, "Proved shortest")).toBeVisible();
  await expect(stranger.locator("#figures")).toContainText("851");
  await expect(stranger.locator("form, nav, a[href='/']")).toHaveCount(0);
  await checkPage(stranger);
});

test("a limit that allows no plan is explained, and its fix gives one", async ({ page }) => {
  await page.goto("/");
  await planPaperExample(page, "360");
  await expect(heading(page, "No plan exists")).toBeVisible();
  await expect(page.locator(".reasons")).toContainText("360");
  await checkPage(page);
  await page.getByRole("button", { name: /^Run with a route limit of/ }).click();
  await expect(heading(page, "Proved shortest")).toBeVisible();
});

test("a large run is live, outlives its tab, and Stop keeps the plan", async ({ page }) => {
  await page.goto("/");
  await page.getByLabel("Stops", { exact: true }).fill("2100");
  await page.getByLabel("Seed").fill("1");
  await page.getByRole("button", { name: "Generate" }).click();
  await page.getByText("Time limit and method").click();
  await page.getByLabel("Time limit").fill("an hour");
  await page.getByLabel("Method").selectOption("search");
  await page.getByRole("button", { name: "Plan routes" }).click();
  await expect(page.getByLabel("Time limit")).toBeFocused();
  await checkPage(page);
  await page.getByLabel("Time limit").fill("3600");
  await page.getByRole("button", { name: "Plan routes" }).click();
  await expect(page.locator(".map-route").first()).toBeAttached();

  const run = page.url();
  await page.goto("/instances");
  await checkPage(page);
  await page.goto(run);
  const progress = page.getByRole("progressbar");
  const before = await progress.getAttribute("value");
  await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 3 });
  await expect(progress).not.toHaveAttribute("value", before);
  await expect(page.locator(".map-names .map-label").first()).toBeAttached();
  await checkPage(page);

  await page.getByRole("button", { name: "Stop and keep the best" }).click();
  await expect(page.getByText("kept its best plan")).toBeVisible();
  await expect(page.locator(".load-chart")).toHaveCount(0);
  await page.locator("#route-2 > summary").click();
  await expect(page.locator("#route-2 .load-chart")).toBeVisible();
  await expect(page.locator(".map-spot path")).toHaveCount(1);
  await page.locator('.map-route[data-route="25"]').dispatchEvent("click");
  await expect(page.locator("#route-25 .load-chart")).toBeVisible();
});
