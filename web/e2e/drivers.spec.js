import { checkPage, expect, test } from "./support/fixtures.js";
import { brewery } from "./support/rounds.js";

test.use({ settings: { MILKRUN_PASSWORD: "correct horse" } });

test("a share link opens one route without a password, until it is revoked", async ({
  page,
  server,
  stranger,
  errors,
}) => {
  await page.goto(`/runs/${await server.solve(await server.addInstance(brewery))}`);
  await page.getByLabel("Password").fill("wrong");
  await page.keyboard.press("Enter");
  await expect(page.getByText("The password is wrong")).toBeVisible();
  await checkPage(page);
  await page.getByLabel("Password").fill("correct horse");
  await page.getByRole("button", { name: "Sign in" }).click();

  await page.getByText("Download", { exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Excel workbook").click(),
  ]);
  expect(download.suggestedFilename()).toMatch(/\.xlsx$/);

  await page.getByRole("link", { name: "Driver sheets" }).click();
  await checkPage(page);
  const printed = (await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g);
  expect(printed).toHaveLength(await page.getByRole("article").count());
  const stopsOf = (sheet) => sheet.locator("tr[data-stop] th").allInnerTexts();
  const [first, second] = await page.getByRole("article").all();
  const [others, own] = await Promise.all([stopsOf(first), stopsOf(second)]);
  await page.getByRole("link", { name: "Whole plan" }).click();
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByLabel("Link shows").selectOption("Route 2 only");
  await page.getByLabel("Link expires").selectOption("In a week");
  await page.getByRole("button", { name: "Create link" }).click();

  await stranger.goto(await page.getByLabel("Your link").inputValue());
  expect(await stopsOf(stranger)).toEqual(own);
  for (const name of others) expect(await stranger.content()).not.toContain(name);
  const home = stranger.getByRole("link", { name: "Navigate to Depot" });
  await expect(home).toHaveAttribute("href", /destination=50.8503%2C4.3517$/);
  await checkPage(stranger);

  await page.getByRole("link", { name: "Manage links" }).click();
  await expect(page.getByText(/^Expires/)).toBeVisible();
  await page.getByText("Expiry", { exact: true }).click();
  await page.getByRole("button", { name: "Never" }).click();
  await expect(page.getByText("Never expires")).toBeVisible();
  await checkPage(page);
  await page.getByRole("button", { name: "Revoke", exact: true }).click();
  await page.getByRole("button", { name: "Revoke link" }).click();
  await expect(page.getByText("No links")).toBeVisible();
  await stranger.reload();
  await expect(stranger.getByText("ask for a new one")).toBeVisible();
  await checkPage(stranger);
  expect(errors.splice(0)).toEqual([expect.stringContaining("404")]);

  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByLabel("Password")).toBeVisible();
  await page.goto("/shares");
  await expect(page.getByLabel("Password")).toBeVisible();
});
