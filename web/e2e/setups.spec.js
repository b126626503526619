import { checkPage, expect, test } from "./support/fixtures.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const box = (page, name) => page.getByRole("checkbox", { name, exact: true });
const drivers = (page) => page.getByRole("table", { name: "Vehicles" }).locator("tbody th");

const headers = ["Pub", "x", "y", "Delivery"];
const list = `${headers}\nGeorge,10,0,6\nSwan,0,10,6\n`;

/** Drops a file on the page itself, away from any field. */
async function drop(page, content) {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "pubs.csv"));
    return transfer;
  }, content);
  await page.locator("h1").dispatchEvent("drop", { dataTransfer });
}

test("a set-up is edited, and its plan takes a newer list and loses a van", async ({ page, server }) => {
  await server.api("/setups", { name: "Pubs", depot: { x: 0, y: 0 }, capacity: 10, vehicles: 4, headers });
  await page.goto("/setups");
  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await page.waitForLoadState();
  await page.getByLabel("Drivers of Vehicle 1").fill("Ann, Bo, Cy, Di");
  await button(page, "Save the set-up").click();
  await expect(page.getByText("driven by Ann, Bo, Cy, Di")).toBeVisible();
  await checkPage(page);

  await page.goto("/");
  await drop(page, list);
  await box(page, "Ann").uncheck();
  await checkPage(page);
  await button(page, "Plan routes").click();
  await expect(page.getByText("Drop a newer list")).toBeVisible();
  await expect(drivers(page)).toContainText(["Bo", "Cy"]);

  await drop(page, `${list}Fox,9,1,2\n`);
  await expect(page.locator("#list-changes")).toContainText("Fox added");
  await button(page, "Re-plan").click();
  await expect(page.locator(".move-list")).toContainText("Fox added to route");

  await page.getByText("Change", { exact: true }).click();
  await page.getByRole("link", { name: "Take a vehicle off" }).click();
  await box(page, "Bo").uncheck();
  await checkPage(page);
  await button(page, "Re-plan").click();
  await expect(page.getByText(/Di.? takes over route 1 from .?Bo/)).toBeVisible();
});
