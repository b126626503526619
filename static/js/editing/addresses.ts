// Addresses in the instance editor: one that is typed places a new stop, or moves its own.
import { on } from "../lib/dom";
import { part } from "../lib/part";
import { toast } from "../lib/toast";
import type { Point } from "../map/frame";
import { findPlace } from "../map/picker";
import { findCell, rowOf } from "./cells";

interface Rows {
  add(cells: Record<string, string>): void;
  change(row: number, cells: Record<string, string>): void;
}

const cellsOf = ({ x, y }: Point) => ({ x: String(x), y: String(y) });

export function followAddresses(rows: Rows): void {
  if (!document.getElementById("add-address")) return;
  on<"submit", HTMLFormElement>("submit", "#add-address", async (form, event) => {
    event.preventDefault();
    const address = part<HTMLInputElement>("#add-address input").value.trim();
    const place = address && (await findPlace(address));
    if (!place) return;
    form.reset();
    rows.add({ address, ...cellsOf(place) });
  });
  on<"change", HTMLInputElement>("change", '#stop-table [data-column="address"]', async (cell) => {
    const [row, address] = [rowOf(cell), cell.value.trim()];
    if (!address) return;
    // An estimate must not replace a place that may be exact, unless someone has seen it.
    const place = await findPlace(address, ["house"]);
    if (!place) return toast("The address is changed, and the place stays as it was.");
    // The table is not drawn again, since someone may be typing in the next cell.
    for (const [column, text] of Object.entries(cellsOf(place))) {
      const field = findCell("", row, column);
      if (field instanceof HTMLInputElement) field.value = text;
    }
    rows.change(row, cellsOf(place));
    toast("Its place on the map now follows the new address.");
  });
}
