// The pictures of docs/planning.md and docs/setups.md.
import { monday, tuesday } from "./support/pubs.js";

const brewery = {
  name: "Brewery rounds",
  depot: { name: "Depot", lat: 50.8503, lon: 4.3517, window: ["07:30", "16:00"] },
  capacity: 24,
  vehicles: 4,
  drivers: ["Ann", "Bo", "Cy", "Di"],
  margin: 10,
  headers: tuesday().buffer.toString().split("\n")[0].split(","),
};

async function openExample(page, name) {
  await page.goto("/");
  await page.getByRole("button", { name }).click();
  await page.waitForURL("/instances/*");
  return page.url().split("/").pop();
}

async function shootLists({ page, server, save }) {
  const first = await server.addInstance(
    monday().buffer,
    `?name=Monday&setup=${(await server.api("/setups", brewery)).id}`,
  );
  await page.setViewportSize({ width: 1200, height: 900 });
  await page.goto(`/runs/${await server.solve(first)}`);
  const noon = monday()
    .buffer.toString()
    .replace("4.2873,6,4", "4.2873,12,4")
    .replace(/K-107.*/, "K-120,The Fox,9 Heath Lane,02 000 00 30,50.84,4.3,3,1,15,,,");
  await page
    .getByLabel("Drop a newer list")
    .setInputFiles({ name: "Monday noon.csv", mimeType: "text/csv", buffer: Buffer.from(noon) });
  await page.getByText("What changed").waitFor();
  await save("newer-list", page, page.locator(".form-first"));
  await page.getByRole("button", { name: "Re-plan" }).click();
  await page.locator(".replan-news").waitFor();
  await save("replan", page, page.locator(".replan-news"));

  await page.goto("/");
  await page.getByLabel(`Plan a list with ${brewery.name}`).setInputFiles(tuesday());
  await page.getByLabel("Bo", { exact: true }).uncheck();
  await save("day-list", page, page.locator(".form-first"));
}

export async function shoot({ page, server, save }) {
  await shootLists({ page, server, save });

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
