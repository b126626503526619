import { checkPage, expect, test } from "./support/fixtures.js";

test("a sweep draws what the route limit costs", async ({ page }) => {
  await page.goto("/");
  await page.getByRole("button", { name: "Paper example 1" }).click();
  await page.getByRole("link", { name: "What if" }).click();
  await page.getByRole("radio", { name: "Vehicles" }).check();
  await expect(page.getByLabel("From")).toHaveValue("2");
  await page.getByRole("radio", { name: "Route limit" }).check();
  await page.getByLabel("From").fill("360");
  await page.getByLabel("To", { exact: true }).fill("420");
  await page.getByLabel("In steps of").fill("20");
  await page.getByRole("textbox", { name: "Vehicles" }).fill("3");
  await page.getByLabel("Seconds for each run").fill("120");
  await expect(page.getByText("That makes 4 runs")).toBeVisible();
  await checkPage(page);
  await page.getByRole("button", { name: "Start the sweep" }).click();

  await expect(page.locator("#findings")).toContainText("to 851");
  await expect(page.locator("#sweep tbody tr")).toContainText([/360\s*No plan exists/, "950", "919", "851"]);
  await expect(page.locator(".plot .chart-band")).toBeVisible();
  await checkPage(page);
  await page.getByRole("link", { name: "With a route limit of 400: 919" }).click();
  await expect(page.locator("#figures")).toContainText("919");
});

test("the study starts with one click and fills its table", async ({ page }) => {
  await page.goto("/study");
  await page.getByRole("button", { name: "Run the study" }).click();
  const example = page.getByRole("row", { name: /^Paper example 1/ });
  await expect(example).toContainText("printed 1228");
  await expect(example.getByRole("cell", { name: /Proved shortest\s*813/ }).first()).toBeVisible();
  await page.getByRole("button", { name: "Stop the rest" }).click();
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await checkPage(page);
});
