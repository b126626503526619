import { corners } from "./support/corners.js";
import { checkPage, expect, test } from "./support/fixtures.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("runs are found, compared, shared and deleted", async ({ page, server, stranger }) => {
  const instance = await server.addInstance(corners);
  const first = await server.solve(instance);
  const roomy = await server.solve(instance, { capacity: 20 });
  await server.solve(instance, { capacity: 4 });

  await page.goto("/runs");
  const rows = page.locator("#history tbody tr");
  await rows.last().getByRole("link", { name: "Name and note" }).click();
  await page.getByLabel("Name", { exact: true }).fill("Small vans");
  await page.getByLabel("Note", { exact: true }).fill("Agreed on Monday");
  await checkPage(page);
  await button(page, "Save").click();
  await button(page, "Star Small vans").click();
  await expect(button(page, "Star Small vans")).toHaveAttribute("aria-pressed", "true");

  // A tick lasts while the list changes.
  await page.getByLabel("Search").fill("monday");
  await expect(page).toHaveURL("/runs?q=monday");
  await expect(rows).toHaveCount(1);
  await rows.getByRole("checkbox").check();
  await expect(button(page, "Compare")).toBeDisabled();
  await page.getByLabel("Search").fill("");
  await rows.filter({ hasText: "capacity 20" }).getByRole("checkbox").check();
  await checkPage(page);
  await button(page, "Compare").click();

  await expect(page).toHaveURL(`/compare?run=${first}&run=${roomy}`);
  await expect(page.getByRole("row", { name: /^Capacity/ }).locator("mark")).toHaveText("20");
  await expect(page.locator(".moves tbody tr")).toHaveCount(2);
  await expect(page.locator("#overlay-B .map-leg")).toHaveCount(2);
  await expect(page.locator("#overlay-B .map-ring")).toHaveCount(2);
  await page.locator("#map-A").getByRole("button", { name: "Zoom in" }).click();
  for (const map of ["#map-B", "#overlay-B"]) {
    await expect(page.locator(`${map} .map-view`)).toHaveAttribute("transform", /scale\(1\.8\)/);
  }
  await checkPage(page);

  await button(page, "Share").click();
  await button(page, "Create link").click();
  const link = await page.getByLabel("Your link").inputValue();
  await stranger.goto(link);
  await expect(stranger.getByRole("heading", { name: "What changed from A to B" })).toBeVisible();
  await expect(stranger.locator("a[href^='/']")).toHaveCount(0);
  await checkPage(stranger);

  await page.goto(`/runs/${first}`);
  await page.getByText("More", { exact: true }).click();
  await page.getByRole("link", { name: "Delete this run" }).click();
  await expect(page.getByRole("dialog")).toContainText("1 link, which stops working");
  await checkPage(page);
  await button(page, "Delete for good").click();
  await expect(rows).toHaveCount(2);
  expect((await fetch(link)).status).toBe(404);
});
