// A brewery's two days, which one test and the guide's pictures both go through.

const headers =
  "Order number,Name,Address,Phone,Latitude,Longitude,Delivery,Pickup,Service time,Window start,Window end,Notes";

/** Name, address, latitude, longitude, full kegs, empty kegs, window and notes. All are made up. */
const pubs = [
  ["The Anchor", "14 Quay Street", 50.8601, 4.2873, 6, 4, "08:00,10:00", "Cellar hatch in the side lane"],
  ["Old Mill", "8 Weir Lane", 50.8124, 4.381, 5, 6, "08:00,12:00", ""],
  ["Station Bar", "2 Station Square", 50.8357, 4.3365, 4, 3, "07:30,09:00", "No parking after nine"],
  ["Riverside", "31 Towpath", 50.8855, 4.3402, 7, 2, ",", ""],
  ["Café du Parc", "5 Park Avenue", 50.8712, 4.4021, 3, 4, "10:30,12:00", "Ring at the gate"],
  ["Market Hall", "1 Market Place", 50.799, 4.3122, 6, 6, "08:00,11:00", ""],
  ["Northgate", "77 North Road", 50.9033, 4.3951, 4, 5, ",", ""],
  ["The George", "19 High Street", 50.8462, 4.4215, 5, 3, "09:00,13:00", "Ask for the cellar key"],
  ["Three Tuns", "40 Cooper Street", 50.8781, 4.2996, 3, 3, ",", ""],
  ["The Plough", "6 Field Way", 50.8192, 4.2841, 4, 2, "09:30,12:00", ""],
  ["Black Swan", "23 Lake Road", 50.8055, 4.4187, 6, 5, "08:30,11:30", ""],
  ["The Lantern", "11 Chapel Row", 50.8944, 4.3618, 2, 2, "10:00,14:00", ""],
  ["Blue Bell", "3 Orchard Close", 50.8268, 4.4409, 4, 4, ",", "Two steps down"],
  ["The Wheatsheaf", "58 Mill Road", 50.7921, 4.3567, 5, 1, ",", ""],
];

function list(name, firstOrder, rows, more = []) {
  const lines = rows.map(([pub, address, lat, lon, full, empty, window, notes], k) =>
    [
      `K-${firstOrder + k}`,
      pub,
      address,
      `02 000 00 ${10 + k}`,
      lat,
      lon,
      full,
      empty,
      15,
      window,
      notes,
    ].join(),
  );
  return { name, mimeType: "text/csv", buffer: Buffer.from([headers, ...more, ...lines].join("\n")) };
}

/** The first day's list, which still has a row for the depot. */
export const monday = () => list("Monday.csv", 101, pubs, [",Depot,,,50.8503,4.3517,0,0,0,07:30,16:00,"]);

/** The next day's list, with the same headers and no depot. */
export const tuesday = () => list("Tuesday.csv", 201, pubs.slice(3));

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Drops the first list, types what it does not say, and waits for the plan. */
export async function planFirstDay(page, file) {
  await page.goto("/");
  await page.locator(".drop-zone input").setInputFiles(file);
  await page.getByLabel("Vehicle capacity").fill("25");
  await page.getByText("Drivers and times").click();
  await page.getByLabel("Drivers", { exact: true }).fill("Ann, Bo, Cy");
  await page.getByLabel("Safety margin").fill("10");
  await page.getByLabel("Speed").fill("30");
  await press(page, "Save and plan routes");
  await page.locator("#verdict").waitFor();
}

export async function saveSetup(page, name) {
  await page.getByRole("link", { name: "Save as a set-up" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await press(page, "Save");
  await page.getByRole("link", { name: "Back to where you were" }).click();
  await page.locator("#verdict").waitFor();
}

/** Searches the plan for a stop, and returns who drives to it. */
export async function driverOf(page, stop) {
  await page.getByRole("searchbox").fill(stop);
  return (await page.locator("#found .driver-name").innerText()).replace(/[\u2068\u2069]/g, "");
}

export async function send(page, day) {
  await page.getByRole("link", { name: "Send to the drivers" }).click();
  await page.getByLabel("Day of the round").fill(day);
  await press(page, "Make the drivers' links");
}

export const linkOf = (page, driver) =>
  page.getByRole("listitem").filter({ hasText: driver }).getByRole("textbox").inputValue();

export async function changeTwoOrders(page) {
  await page.getByRole("link", { name: "Edit here" }).click();
  await page.getByLabel("Drop of The George").fill("4");
  await page.getByLabel("Drop of The Plough").fill("7");
  await press(page, "Save and re-plan");
  await page.locator("#replan-title").waitFor();
}
