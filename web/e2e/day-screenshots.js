// The pictures of the day that docs/guide.md follows.
import { changeTwoOrders, driverOf, linkOf, monday, planFirstDay, saveSetup, send } from "./support/pubs.js";
import { startServer } from "./support/server.js";

function nextMonday() {
  const day = new Date();
  day.setUTCDate(day.getUTCDate() + 1 + ((7 - day.getUTCDay()) % 7));
  return day.toISOString().slice(0, 10);
}

/** A time zone in which it is now between nine and ten, so that marks are made in working hours. */
function morningZone() {
  const behindUTC = ((new Date().getUTCHours() - 9 + 36) % 24) - 12;
  return `Etc/GMT${behindUTC < 0 ? "" : "+"}${behindUTC}`;
}

async function playDay(page, phone, save) {
  await planFirstDay(page, monday());
  await save("run", page);
  await saveSetup(page, "Keg rounds");
  const driver = await driverOf(page, "The George");
  await send(page, nextMonday());
  const link = await linkOf(page, driver);
  await page.getByRole("link", { name: "Follow the day" }).click();
  await page.getByRole("link", { name: "Driver sheets" }).click();
  await save("sheet", page, page.getByRole("article").filter({ hasText: "The George" }));

  await page.goBack();
  await changeTwoOrders(page);
  await page.getByRole("link", { name: "Send the new plan" }).click();
  await save("send", page, page.locator("section.card"));
  await page.getByRole("button", { name: "Update the drivers' links" }).click();
  await page.getByRole("link", { name: "Follow the day" }).click();

  await phone.goto(link);
  await save("driver", phone);
  await phone.getByRole("button", { name: "Done: The George" }).click();
  await phone.getByRole("button", { name: "Undo: The George" }).waitFor();
  await phone.getByRole("button", { name: "Failed: Blue Bell" }).click();
  await phone.getByPlaceholder("What went wrong?").fill("Cellar locked, nobody in");
  await phone.keyboard.press("Enter");
  await phone.getByText("Change the note").waitFor();
  await phone.locator("tr[data-stop='1']").evaluate((row) => row.scrollIntoView());
  await save("driver-marks", phone);
  await page.getByText("Cellar locked").waitFor();
  await save("progress", page, page.getByRole("region", { name: "Result" }));
}

/** The day has a server of its own, on which no set-up is saved yet. */
export async function shootDay({ browser, save }) {
  const server = await startServer();
  const context = await browser.newContext({
    baseURL: server.url,
    locale: "en-GB",
    timezoneId: morningZone(),
  });
  try {
    context.setDefaultTimeout(120_000);
    const [page, phone] = [await context.newPage(), await context.newPage()];
    await page.setViewportSize({ width: 1200, height: 1216 });
    await phone.setViewportSize({ width: 390, height: 844 });
    await playDay(page, phone, save);
  } finally {
    await context.close();
    await server.close();
  }
}
