import { centre, corners, pin } from "./support/corners.js";
import { checkPage, expect, test } from "./support/fixtures.js";
import { fleetWorkbook } from "./support/fleet.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });

test("a workbook with two depots and three vehicle types goes from upload to drivers' sheets", async ({
  page,
  stranger,
}) => {
  await page.goto("/");
  await page.locator("input[type=file]").setInputFiles(fleetWorkbook());
  await button(page, "Save and plan routes").click();
  await expect(page.locator("#verdict")).toHaveText("Proved cheapest");
  await expect(page.locator("#figures")).toContainText(/1.×.Van, 1.×.Lorry, 1.×.Cargo bike/);
  await expect(page.locator("#map .map-depot")).toHaveCount(2);
  await expect(page.locator("#map .map-left-out")).toContainText("Far Farm");
  await expect(page.locator(".reasons")).toContainText("Far Farm");
  const van = page.locator(".route", { has: page.getByTitle("Van", { exact: true }) });
  await expect(van).toContainText("From Brussels · 2 trips · break at 11:00");
  await expect(van.locator(".load-peak-label")).toHaveText([/Peak 700.kg/, /Peak 5.cages/]);
  await checkPage(page);

  await page.getByRole("link", { name: "Driver sheets" }).click();
  const sheetOf = (vehicle) =>
    page.getByRole("article").filter({ has: page.getByTitle(vehicle, { exact: true }) });
  await expect(sheetOf("Van").locator("tbody th")).toContainText([
    "Leave Brussels",
    "Old Mill",
    "Break, 30 min",
    "Reload at Brussels",
    "Riverside",
    "Back at Brussels",
  ]);
  await expect(sheetOf("Cargo bike")).toContainText("Bookshop");
  await checkPage(page);
  await page.getByRole("link", { name: "Whole plan" }).click();
  await page.getByRole("link", { name: "Send to the drivers" }).click();
  await button(page, "Make the drivers' links").click();

  await stranger.goto(
    await page.getByRole("listitem").filter({ hasText: "Lorry" }).getByRole("textbox").inputValue(),
  );
  await expect(stranger.locator("tbody th")).toContainText([
    "Leave Leuven",
    /Park Hotel.*Parklaan 1.*Order A-101.*Ring at gate B/s,
    "Back at Leuven",
  ]);
  await expect(stranger.getByRole("link", { name: "016 00 00 01" })).toHaveAttribute("href", "tel:016000001");
  await expect(stranger.getByRole("link", { name: "Navigate to Leuven" })).toHaveAttribute(
    "href",
    /50.8798%2C4.7005$/,
  );
  expect(await stranger.content()).not.toContain("Brussels");
  await checkPage(stranger);
});

test("a fleet is typed in, and its plan is edited by hand", async ({ page, server }) => {
  const cell = (name) => page.getByLabel(name, { exact: true });
  const changes = page.locator("#version-changes");
  await page.goto(`/instances/${await server.addInstance(corners)}`);
  await page.getByRole("link", { name: "Edit the vehicles" }).click();

  await cell("Count of Vehicle 1").fill("1");
  await cell("Trips of Vehicle 1").fill("2");
  await cell("Name of Vehicle 1").fill("Van");
  await button(page, "Add a depot").click();
  await expect(page.getByText("Click the map where the new depot is.")).toBeVisible();
  const [east, north] = await Promise.all([2, 3].map((stop) => centre(pin(page, stop))));
  await page.mouse.click(east.x, north.y);
  await expect(cell("Name of New depot 1")).toBeFocused();
  await page.keyboard.type("Annex");

  await button(page, "Add a vehicle type").click();
  await expect(cell("Name of Vehicle 2")).toBeFocused();
  await page.keyboard.type("Lorry");
  await cell("Depot of Vehicle 2").selectOption({ label: "Annex" });
  await cell("Capacity of Vehicle 2").fill("20");
  await button(page, "More of Vehicle 2").click();
  await cell("Cost of going out of Vehicle 2").fill("dear");
  await button(page, "More of Vehicle 2").click();
  // A fault unfolds its field, and what was typed is still there.
  await expect(changes).toContainText("Lorry, Cost of going out: “dear” is not a number");
  await expect(cell("Cost of going out of Vehicle 2")).toBeVisible();
  await checkPage(page);
  await cell("Cost of going out of Vehicle 2").fill("100");

  await button(page, "Add a shipment").click();
  await expect(cell("From of Shipment 1")).toBeFocused();
  await page.keyboard.type("far east");
  await cell("To of Shipment 1").fill("East");
  await button(page, "Save and plan").click();
  await expect(page.locator("#verdict")).toHaveText("Proved cheapest");
  await expect(page.locator(".route")).toContainText([/Van.*2 trips\s*Cost 80/s]);

  await page.goto(`${page.url()}/edit`);
  const status = page.locator("#plan-status");
  await button(page, "Remove this reload").click();
  await expect(page.locator(".edited-route").first()).toContainText("carries 20 on leaving Depot");
  await button(page, "Add a reload to route 1").click();
  await expect(status).toContainText(/80\s*Valid/);
  await page.locator(".stop-reload [data-move]").press("ArrowDown");
  await expect(page.locator(".edited-route").first()).toContainText("carries 15 on leaving Depot");
  await checkPage(page);
  await button(page, "Remove this reload").click();
  await expect(page.locator(".stop-reload")).toHaveCount(0);
  await cell("Vehicle of route 1").selectOption("Lorry");
  await expect(page.locator(".edited-route").first()).toContainText("From Annex");
  await button(page, "Save as a run").click();
  await expect(page.locator(".route")).toContainText([/Lorry.*From Annex/s]);
});
