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

test("a list is put right in the preview, with no change to the file", async ({ page }) => {
  const list = [
    "Pub,Lat,Lon,Kegs in,Kegs out,Slot",
    "Alder,51.4617,-2.5835,4,six,9-11am",
    "Birch,51.4479,-2.4467,3,2,before lunch",
    "Cedar,51.4379,-2.4867,2,2,1-5pm",
  ].join("\n");
  await page.goto("/");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(list) });
  await page.getByLabel("Where is the depot?").fill("51.4495, -2.5701");
  await page.getByRole("button", { name: "Use this place" }).click();
  await expect(page.getByText("The list has no depot")).toBeHidden();
  await page.getByRole("button", { name: "Yes, read it so" }).click();
  await expect(page.getByText("Is this how the file is meant?")).toBeHidden();

  await page.getByRole("button", { name: "Correct cell E2" }).click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("6");
  await page.keyboard.press("Enter");
  await expect(page.locator("td.corrected")).toHaveText("6");
  await page.getByRole("button", { name: "Leave row 3 out" }).click();
  await expect(page.getByText("Read the depot and 2 stops")).toBeVisible();
});
