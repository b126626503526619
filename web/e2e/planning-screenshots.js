// The pictures of docs/planning.md.

async function openExample(page, name) {
  await page.goto("/");
  await page.getByRole("button", { name }).click();
  await page.waitForURL("/instances/*");
  return page.url().split("/").pop();
}

export async function shoot({ page, server, save }) {
  const paper = await openExample(page, "Paper example 1");
  const free = await server.solve(paper);
  const limited = await server.solve(paper, { max_route_length: 420 });
  await page.setViewportSize({ width: 1200, height: 1120 });
  await page.goto(`/compare?run=${free}&run=${limited}`);
  await save("compare", page);

  await page.goto(`/instances/${paper}/sweep?run=${free}&from=340&to=520&step=20`);
  await page.getByRole("button", { name: "Start the sweep" }).click();
  await page.locator("#findings").waitFor();
  await save("sweep", page, page.locator("#sweep > .card").first());

  await page.setViewportSize({ width: 1200, height: 960 });
  await page.goto(`/runs/${limited}/edit`);
  await page.locator("[data-move]").first().press("ArrowRight");
  await page.getByText("Not valid", { exact: true }).waitFor();
  await page.getByRole("heading", { level: 1 }).click();
  await save("plan-editor", page);
  page.on("dialog", (leaving) => leaving.accept());

  const linen = await openExample(page, "Linen round");
  await page.goto(`/instances/${linen}/edit?from=${await server.solve(linen)}`);
  await page.getByLabel("Drop of Alderfold Lodge").fill("15");
  await page.getByRole("button", { name: "Remove Bellwether Lodge" }).click();
  await page.getByText("Bellwether Lodge removed").waitFor();
  await page.getByRole("heading", { level: 1 }).click();
  await save("instance-editor", page);
}
