import { workbook } from "./workbook.js";

/** Reads a table with a bar between its cells. */
function rows(text) {
  const value = (cell) => (cell === "" ? null : /^[1-9][\d.]*$/.test(cell) ? Number(cell) : cell);
  return text
    .trim()
    .split("\n")
    .map((line) => line.split("|").map((cell) => value(cell.trim())));
}

/**
 * A day on which each type has work that only it can do. The lorry serves the hotel from Leuven, and the bike the
 * bookshop. The van takes the two large chilled orders, which need a trip each, and is out over its break.
 */
export const fleetWorkbook = () =>
  workbook("Tuesday.xlsx", {
    Stops: rows(`
      Name       | Latitude | Longitude | Delivery (kg) | Delivery (cages) | Pickup (cages) | Service time | Window start | Window end | Needs     | Skip cost | Address       | Phone        | Notes          | Order number
      Park Hotel | 50.8901  | 4.6802    | 1500          | 12               | 6              | 20           |              |            | tail lift |           | Parklaan 1    | 016 00 00 01 | Ring at gate B | A-101
      Old Mill   | 50.8124  | 4.381     | 700           | 5                | 2              | 15           | 09:00        | 09:30      | fridge    |           | Molenstraat 8 | 02 000 00 02 |                | A-102
      Riverside  | 50.8855  | 4.3402    | 600           | 4                |                | 15           | 13:00        | 14:00      | fridge    |           | Kaai 14       |              |                | A-103
      Bookshop   | 50.8467  | 4.3525    | 30            |                  |                | 5            |              |            | old town  |           | Grasmarkt 3   |              |                | A-104
      Far Farm   | 50.4     | 5.5       | 20            |                  |                | 5            |              |            |           | 15        |               |              |                | A-105`),
    Depots: rows(`
      Name     | Latitude | Longitude | Window start | Window end
      Brussels | 50.8503  | 4.3517    | 06:00        | 18:00
      Leuven   | 50.8798  | 4.7005    | 06:00        | 18:00`),
    Vehicles: rows(`
      Name       | Count | Capacity (kg) | Capacity (cages) | Start depot | Shift start | Shift end | Fixed cost | Max trips | Reload time | Skills    | Break duration | Break earliest | Break latest
      Van        | 1     | 900           | 8                | Brussels    | 07:00       | 16:00     | 80         | 2         | 20          | fridge    | 30             | 11:00          | 12:00
      Lorry      | 1     | 3000          | 24               | Leuven      | 07:00       | 16:00     | 150        |           |             | tail lift |                |                |
      Cargo bike | 1     | 100           | 1                | Brussels    | 08:00       | 12:00     | 20         |           |             | old town  |                |                |`),
  });
