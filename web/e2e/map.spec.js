import { expect, test } from "./support/fixtures.js";
import { brewery } from "./support/rounds.js";

test("pointing lights up map, chart, timeline and table alike; the map zooms; miles are kept", async ({
  page,
  server,
}) => {
  await page.goto(`/runs/${await server.solve(await server.addInstance(brewery))}`);
  await page.locator("#route-1").getByText("Stops in order").click();
  const row = page.locator("#route-1 tbody tr").first();
  const stop = `[data-stop="${await row.getAttribute("data-stop")}"]`;
  const places = [`.map-stop${stop} circle`, `.load-step${stop}`, `.time-serve${stop}`].map((part) =>
    page.locator(part),
  );
  for (const place of [...places, row]) {
    await page.mouse.move(0, 0);
    await expect(page.locator(".lit")).toHaveCount(0);
    await place.hover();
    await expect(page.locator(`${stop}.lit`)).toHaveCount(4);
    await expect(page.locator('.map-route[data-route="1"]')).toHaveClass(/lit/);
  }

  const scale = page.locator(".map-scale-bar");
  const fitted = await scale.textContent();
  await page.getByRole("img", { name: /^Map of 7 stops/ }).focus();
  for (const key of ["+", "+", "+"]) await page.keyboard.press(key);
  await expect(scale).not.toHaveText(fitted);
  await page.getByRole("button", { name: "Show all stops" }).click();
  await expect(scale).toHaveText(fitted);

  await page.getByRole("button", { name: "Show miles" }).click();
  await page.reload();
  await expect(page.locator("#figures")).toContainText("27.28 mi");
  await expect(scale).toContainText("mi");
});

test("the street map is off at first, and lines up across the date line", async ({ page, server }) => {
  const depot = { name: "West", lat: -16.8, lon: 179.95 };
  const stops = [{ name: "East", lat: -16.8, lon: -179.95, delivery: 1 }];
  const run = await server.solve(await server.addInstance({ capacity: 1, depot, stops }));
  await page.goto((await server.api(`/runs/${run}/shares`, {})).url);
  await expect(page.locator(".map-scale-bar")).toContainText("km");
  expect(server.tiles.requests).toEqual([]);

  // The two are 10.64 km apart, West on the left, and the scale bar agrees.
  const middle = ({ x, width }) => x + width / 2;
  const west = middle(await page.locator(".map-depot rect").boundingBox());
  const east = middle(await page.locator('.map-stop[data-stop="1"] circle').boundingBox());
  const bar = page.locator(".map-scale-bar");
  const kmPerPixel = Number.parseFloat(await bar.textContent()) / (await bar.boundingBox()).width;
  expect((east - west) * kmPerPixel).toBeCloseTo(10.64, 1);

  await page.getByRole("button", { name: "Street map" }).click();
  await expect(page.getByRole("link", { name: "OpenStreetMap" })).toBeVisible();
  // The first column of tiles begins at the date line, half way between them.
  const first = await page.locator('.map-tiles image[href*="/0/"]').first().boundingBox();
  expect(first.x).toBeCloseTo((west + east) / 2, 0);
  await expect.poll(() => server.tiles.requests.length).toBeGreaterThan(0);
  expect(server.tiles.requests[0].referer).toBe(`${server.url}/`);
});
