import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { checkPage, expect, test } from "./support/fixtures.js";

// streetstest.Village: five streets each way, 200 m apart. High Street is one-way, and Barton has a Mill Road too.
function village() {
  const cwd = join(import.meta.dirname, "../..");
  const buffer = execFileSync("go", ["run", "./internal/streets/streetstest/village"], { cwd });
  return { name: "ashby.osm.pbf", mimeType: "application/octet-stream", buffer };
}

const list = {
  name: "round.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(`Name,Address,Delivery,Pickup
Inn,14 High St,2,1
Shop,muller way 10,3,0
Mill,2 Mill Road,1,2
Farm,Top Farm,1,1
`),
};

async function drag(page, mark, right, down) {
  await mark.hover();
  const { x, y, width, height } = await mark.boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await page.mouse.up();
}

test("names, addresses and amounts become drivers' sheets on real streets", async ({
  page,
  server,
  stranger,
}) => {
  test.slow();
  const button = (name) => page.getByRole("button", { name, exact: true });
  await page.goto("/");
  await page.locator("input[type=file]").setInputFiles(list);
  const [streets] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "Add a street map" }).click(),
  ]);
  await streets.locator("input[type=file]").setInputFiles(village());
  await expect(streets.getByRole("heading", { name: "ashby.osm.pbf", exact: true })).toBeVisible();
  await page.getByRole("link", { name: "Read the list again" }).click();

  await expect(page.locator("#addresses > ul strong")).toHaveText(["Top Farm", "2 Mill Road"]);
  await page.getByLabel("Where is the depot?").fill("3 Station Rd");
  await button("Use this place").click();
  await expect(page.locator("#map .map-depot")).toBeVisible();
  await button("Use Mill Road 2, Ashby").click();
  await expect(page.getByText("1 address needs a look")).toBeVisible();

  await button("Place on the map: Top Farm").click();
  await page.getByLabel("Search the street map").fill("30 Forest Dr");
  await page.keyboard.press("Enter");
  const place = page.getByLabel("Latitude, longitude");
  await expect(place).toHaveValue(/^50\.5067/);
  await drag(page, page.locator(".place-pin"), 0, 60);
  await expect(place).not.toHaveValue(/^50\.5067/);
  await checkPage(page);
  await button("Use and remember this place").click();
  await expect(page.getByText("Addresses: 2 remembered, 3 found")).toBeVisible();
  await drag(page, page.locator('#map .map-stop[data-stop="1"] circle'), 12, 0);
  await expect(page.getByText("Addresses: 3 remembered, 2 found")).toBeVisible();

  await page.getByLabel("Vehicle capacity", { exact: true }).fill("10");
  await button("Save and plan routes").click();
  await expect(page.getByText("Proved shortest").first()).toBeVisible();
  await expect(page.locator("#map .street-names")).toContainText("Orchard Lane");
  const run = new URL(page.url()).pathname;

  await page.getByRole("link", { name: "Driver sheets" }).click();
  const sheet = page.getByRole("article");
  await expect(sheet).toContainText("14 High St");
  await expect(sheet.locator(".street-names")).toContainText("Church Street");
  await expect(sheet.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
  // The village's streets all run north or east, so a line along them has no slanting piece.
  const line = await sheet.locator(".map-line").getAttribute("d");
  const corners = line.match(/[\d.]+,[\d.]+/g).map((pair) => pair.split(",").map(Number));
  const slant = ([x, y], k) => Math.min(Math.abs(x - corners[k][0]), Math.abs(y - corners[k][1]));
  expect(corners.length).toBeGreaterThan(8);
  expect(Math.max(...corners.slice(1).map(slant))).toBeLessThan(1);

  await stranger.goto((await server.api(`${run}/shares`, {})).url);
  await expect(stranger.locator(".street-names")).toContainText("High Street");
  expect(server.tiles.requests).toEqual([]);

  await page.goto(run);
  await page.getByRole("link", { name: "Edit here" }).click();
  await page.getByLabel("Address of a new stop").fill("Orchard Ln 20");
  await button("Add it").click();
  await expect(page.getByLabel("Latitude of New stop 1")).toHaveValue(/^50\.5034/);
  await page.locator("#cell-0-unfold").click();
  await page.locator("#cell-0-address").fill("9 Church St");
  await page.keyboard.press("Tab");
  await expect(page.locator("#cell-0-y")).toHaveValue(/^50\.5019/);
  await button("Save and re-plan").click();
  await expect(page.getByText("for 5 stops")).toBeVisible();
  await expect(page.getByText("Road distances").first()).toBeVisible();

  await streets.reload();
  await streets.getByRole("button", { name: "Forget Top Farm" }).click();
  await expect(streets.locator("#remembered li")).toHaveCount(2);
  await checkPage(streets);
});
