import { checkPage, expect, test } from "./support/fixtures.js";
import {
  changeTwoOrders,
  driverOf,
  linkOf,
  monday,
  planFirstDay,
  saveSetup,
  send,
  tuesday,
} from "./support/pubs.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const link = (page, name) => page.getByRole("link", { name, exact: true });
const vehicles = (page) => page.getByRole("table", { name: "Vehicles" }).locator("tbody tr");

/** Each route's number, driver and colour, and the stops on its timeline. */
const routesOf = (page) =>
  vehicles(page).evaluateAll((rows) =>
    rows.map((row) => [
      row.querySelector("th").textContent,
      row.className,
      [...row.querySelectorAll(".time-serve")].map((visit) => visit.dataset.stop),
    ]),
  );

test("a dispatcher's two days", async ({ page, stranger: phone }) => {
  await planFirstDay(page, monday());
  await expect(page.locator("#assumptions")).toContainText(/30.km\/h.*margin of 10.min/);
  await saveSetup(page, "Keg rounds");
  const firstPlan = await routesOf(page);
  expect(firstPlan).toHaveLength(3);
  const driver = await driverOf(page, "The George");
  await checkPage(page);

  await send(page, "2099-03-02");
  // The phone's clock is the test's, so that it need not wait for the sheet's next look.
  await phone.clock.install();
  const nextLook = async (text) => {
    await expect(async () => {
      await phone.clock.runFor(15_000);
      await expect(phone.locator("#driver-sheet")).toContainText(text, { timeout: 1000 });
    }).toPass();
  };
  await phone.goto(await linkOf(page, driver));
  const george = phone.getByRole("row", { name: /The George/ });
  await expect(phone.getByRole("article")).toContainText(new RegExp(`${driver}.*Monday 2 March 2099`, "s"));
  await expect(george).toContainText(/19 High Street.*K-108.*Ask for the cellar key/s);
  await expect(george.getByRole("link", { name: "02 000 00 17" })).toHaveAttribute("href", "tel:020000017");
  await expect(george.locator("[data-label=Drop]")).toHaveText("5");

  await link(page, "Follow the day").click();
  await changeTwoOrders(page);
  await expect(page.locator("#replan-title")).toHaveText("Changes fitted in: no stop had to move");
  expect(await routesOf(page)).toEqual(firstPlan);
  await nextLook("A newer plan exists");
  await expect(george.locator("[data-label=Drop]")).toHaveText("5");

  await link(page, "Send the new plan").click();
  await expect(page.getByText("The George: drop 4, was 5.")).toBeVisible();
  await button(page, "Update the drivers' links").click();
  await link(page, "Follow the day").click();
  await nextLook("The George: drop 4, was 5.");
  await expect(george.locator("[data-label=Drop]")).toHaveText("4");
  await expect(phone.getByText("A newer plan exists")).toHaveCount(0);

  await button(phone, "Done: The George").click();
  await expect(page.locator("#tally")).toHaveText("1 of 14 stops done");
  await phone
    .getByRole("button", { name: /^Failed: / })
    .first()
    .click();
  await phone.getByPlaceholder("What went wrong?").fill("Nobody there");
  await phone.keyboard.press("Enter");
  await expect(page.getByRole("list", { name: "From the drivers" })).toContainText(/Failed.*Nobody there/s);
  await checkPage(phone);

  await page.goto("/");
  await page.locator(".drop-zone input").setInputFiles(tuesday());
  await button(page, "Plan routes").click();
  await expect(page.locator("#verdict")).toHaveText("Proved shortest");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Tuesday");
  await expect(page.locator("#assumptions")).toContainText(/30.km\/h.*margin of 10.min/);
  await expect(vehicles(page)).toContainText(["Ann", "Bo"]);
  await expect(link(page, "Send to the drivers")).toBeVisible();
  await phone.reload();
  await expect(george).toContainText(/K-108.*Done/s);
  await expect(phone.getByText("A newer plan exists")).toHaveCount(0);
});
