import { checkPage, expect, test } from "./support/fixtures.js";
import { brewery, messyBrewery } from "./support/rounds.js";

test("a messy workbook goes through the preview to a plan", async ({ page }) => {
  await page.goto("/");
  await page.locator("input[type=file]").setInputFiles(messyBrewery("six"));
  await expect(page.getByRole("alert")).toContainText("Row 5, column E");
  await expect(page.locator("td.at-fault")).toHaveText("six");
  await checkPage(page);

  await page.getByLabel("Vehicles", { exact: true }).fill("3");
  await page.getByLabel("Replace the file").setInputFiles(messyBrewery(6));
  await expect(page.locator("td.at-fault")).toHaveCount(0);
  await page.getByLabel("Kegs in").selectOption({ label: "Pick-up" });
  await expect(page.getByText("Read the depot and 7 stops")).toBeVisible();
  const swap = page.getByRole("button", { name: "Swap latitude and longitude" });
  await swap.click();
  await expect(swap).toHaveAttribute("aria-pressed", "true");

  // Neither a reload nor a missing capacity loses an answer.
  await page.reload();
  await page.getByRole("button", { name: "Save and plan routes" }).click();
  await expect(page.getByLabel("Vehicle capacity", { exact: true })).toBeFocused();
  await expect(page.getByLabel("Vehicles", { exact: true })).toHaveValue("3");
  await page.getByLabel("Vehicle capacity", { exact: true }).fill("30");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Proved shortest" })).toBeVisible();
  await expect(page.locator("#figures")).toContainText("43.9 km");
  await expect(page.locator("h1")).toHaveText("Kegs week 12");
});

test("cells are pasted, and a file is dropped", async ({ page }) => {
  await page.goto("/");
  await page.getByText("Paste cells instead").click();
  await page.getByLabel("Cells, with their header row").fill(brewery.replaceAll(",", "\t"));
  await page.getByRole("button", { name: "Check the cells" }).click();
  await page.getByRole("button", { name: "Save without planning" }).click();
  await expect(page.getByRole("heading", { name: "Plan the routes" })).toBeVisible();
  await expect(page.locator(".map-stop")).toHaveCount(8);

  await page.goto("/");
  const dataTransfer = await page.evaluateHandle((text) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([text], "dropped.csv"));
    return dragged;
  }, brewery);
  await page.locator("h1").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("dropped.csv · not saved yet")).toBeVisible();
});
