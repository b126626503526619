import { centre, corners, drag, pin } from "./support/corners.js";
import { checkPage, expect, test } from "./support/fixtures.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function openEditor(page, server, link) {
  await page.goto(`/runs/${await server.solve(await server.addInstance(corners))}`);
  await page.getByText("Change", { exact: true }).click();
  await page.getByRole("link", { name: link }).click();
}

test("a plan is edited by hand, saved, and optimised around a lock", async ({ page, server }) => {
  await openEditor(page, server, "Edit the plan by hand");
  const status = page.locator("#plan-status");
  const routeWith = (stop) =>
    page.locator(".edited-route", { has: page.locator(`ol > li:not(.sortable-fallback) #stop-${stop}`) });
  const east = await routeWith(1).getAttribute("aria-label");
  const order = () => routeWith(1).locator(".stop-name").allTextContents();
  const before = await order();

  await button(page, `Reverse ${east.toLowerCase()}`).click();
  await expect.poll(order).toEqual(before.toReversed());
  await page.locator(`#stop-${before[0] === "East" ? 1 : 2}`).press("ArrowUp");
  await expect.poll(order).toEqual(before);

  // A third stop overloads the route.
  const arrived = async () => (await routeWith(4).getAttribute("aria-label")) === east;
  await drag(page, await centre(page.locator("#stop-4")), await centre(page.locator("#stop-2")), arrived);
  await expect(routeWith(4)).toContainText("carries 15 on leaving Depot, and the capacity is 10");
  await expect(routeWith(4).locator(".load-chart")).toContainText("Peak 15");
  await expect(button(page, "Save as a run")).toBeDisabled();
  await checkPage(page);
  await button(page, "Undo").click();
  await expect(status).toContainText(/80\s*Valid/);

  await drag(page, await centre(pin(page, 3)), await centre(pin(page, 1)));
  await expect(routeWith(3)).toHaveAttribute("aria-label", east);
  await page.keyboard.press("Control+z");
  await expect(status).toContainText(/80\s*Valid/);

  // A route of its own for Far east: 40 + 20 + 40.
  await page.locator("#stop-2").press("Enter");
  await page.getByLabel("To route").selectOption({ label: "Route 3 (a new one)" });
  await button(page, "Move").click();
  await expect(status).toContainText(/100\s*\+20\s*Valid\s*At most 25% above the shortest possible/);
  await expect(page.locator("#stop-2")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await expect(routeWith(2)).toHaveAttribute("aria-label", "Route 4");
  await button(page, "Save as a run").click();
  await expect(page.locator("#verdict")).toHaveText("At most 25% above the shortest possible");

  await page.goto(`${page.url()}/edit`);
  await routeWith(2).getByRole("button", { name: "Lock" }).click();
  await button(page, "Optimise the rest").click();
  await expect(page.locator("#verdict")).toHaveText("Proved shortest with 1 route locked");
});

test("stops are edited in the table and on the map, and planned again", async ({ page, server }) => {
  await openEditor(page, server, "Edit the stops");
  const changes = page.locator("#version-changes");
  const cell = (name) => page.getByLabel(name, { exact: true });

  await cell("Collect of East").fill("lots");
  await page.keyboard.press("Enter");
  await expect(cell("Collect of East")).toHaveAttribute("aria-invalid", "true");
  await expect(cell("Collect of Far east")).toBeFocused();
  await expect(changes).toContainText("East, Collect: “lots” is not a number");
  await checkPage(page);
  await cell("Collect of East").fill("3");

  await button(page, "Remove Far east").click();
  await expect(changes).toContainText("Far east removed");
  await button(page, "Undo").click();
  await expect(changes).not.toContainText("Far east");
  await button(page, "Redo").click();
  await expect(changes).toContainText("Far east removed");

  // Far north, which is now stop 3, goes 10 to the east: the corner above East.
  const [east, fish, north] = await Promise.all([1, 2, 3].map((stop) => centre(pin(page, stop))));
  await drag(page, north, { x: east.x, y: north.y });
  await expect(changes).toContainText("Far north moved");
  expect(Number(await cell("X of Far north").inputValue())).toBeCloseTo(10, 0);

  await button(page, "Add a stop").click();
  await expect(page.getByText("Click the map where the new stop is.")).toBeVisible();
  await page.mouse.click(east.x, fish.y);
  await expect(cell("Name of New stop 1")).toBeFocused();
  expect(Number(await cell("Y of New stop 1").inputValue())).toBeCloseTo(10, 0);
  await page.keyboard.type("Pier");
  await page.keyboard.press("Tab");
  await page.keyboard.type("4");
  await button(page, "Save and re-plan").click();

  await expect(page.locator(".move-list")).toContainText("Pier added to route");
  await page.getByRole("link", { name: "Compare with the plan before" }).click();
  await expect(page.locator(".stop-changes li")).toHaveText([
    "East collect 0 → 3",
    "Far north moved",
    "Pier added",
    "Far east removed",
  ]);
  await checkPage(page);
  await page.getByRole("link", { name: "Corners, version 2" }).click();
  await expect(page.locator("#map")).toContainText("Pier: drop 4, collect 0");
});
