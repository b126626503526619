// An instance whose plans can be worked out by hand, for the tests of the planning pages.

/** Two stops lie to the east and two to the north. With room for two a vehicle, the shortest plan is 40 + 40. */
export const corners = {
  name: "Corners",
  capacity: 10,
  depot: { x: 0, y: 0 },
  stops: [
    { name: "East", x: 10, y: 0, delivery: 5 },
    { name: "Far east", x: 20, y: 0, delivery: 5 },
    { name: "<b>Fish & Chips</b>", x: 0, y: 10, delivery: 5 },
    { name: "Far north", x: 0, y: 20, delivery: 5 },
  ],
};

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** A stop's dot on the page's one map. */
export const pin = (page, stop) => page.locator(`#map .map-stop[data-stop="${stop}"] circle`).last();

/** Drags with the mouse. It moves about over the target until the page has taken note, if arrived is given. */
export async function drag(page, from, to, arrived = () => true) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 8 });
  for (let nudge = 1; !(await arrived()); nudge = -nudge) await page.mouse.move(to.x, to.y + nudge);
  await page.mouse.up();
}
