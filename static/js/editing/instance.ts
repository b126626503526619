// The instance editor: tables of the stops and the fleet, and a map.
import { announceSwap, on } from "../lib/dom";
import { fieldsOf } from "../lib/fields";
import { part } from "../lib/part";
import { coordinatesOf, positionAt } from "../map/frame";
import { followAddresses } from "./addresses";
import {
  type Changes,
  editsOf,
  findCell,
  handleCells,
  markFaults,
  noChanges,
  reveal,
  rowOf,
  showFolds,
  type TableName,
  tableOf,
  write,
} from "./cells";
import { Editor } from "./editor";
import { dragPins } from "./pins";

/** Returns the coordinates under the pointer, with no more digits than a pixel tells apart. */
function placeAt({ clientX, clientY }: MouseEvent): Record<string, string> {
  const map = part("#map");
  const [here, beside] = [0, 1].map((dx) => coordinatesOf(map, positionAt(map, clientX + dx, clientY)));
  if (!here || !beside) return {};
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(Math.abs(beside.x - here.x))), 0), 12);
  return { x: String(Number(here.x.toFixed(decimals))), y: String(Number(here.y.toFixed(decimals))) };
}

/** A large map fetches its stops once it is zoomed in, and they must be those of this version. */
function followNames(changes: Changes): void {
  const { dataset } = part("#map");
  if (!dataset.stopsUrl) return;
  dataset.stopsUrl = `${dataset.stopsUrl.split("?")[0]}?${new URLSearchParams({ changes: JSON.stringify(changes) })}`;
  announceSwap();
}

export function editInstance(form: HTMLFormElement): void {
  const settings = part<HTMLFormElement>("#version-settings");
  const search = part<HTMLInputElement>("#find-stop");
  const mapCard = part("#editor-map");
  const movable = mapCard.hasAttribute("data-drag-stops");
  const originals = Number(form.dataset.rows);
  let tableStale = false;

  const editor: Editor<Changes> = new Editor<Changes>(form, noChanges(), {
    fields: (changes) => ({
      ...fieldsOf(settings),
      changes: JSON.stringify(changes),
      find: search.value,
      page: part("#stop-table").dataset.page ?? "",
      table: tableStale ? "true" : "",
    }),
    restoring() {
      tableStale = true;
    },
    shown() {
      tableStale = false;
      showFolds();
      markFaults();
      followNames(editor.state);
      const placing = unplaced();
      const hint = part("#map-hint");
      mapCard.classList.toggle("placing", placing !== undefined);
      hint.textContent =
        placing === undefined
          ? (hint.dataset.usual ?? "")
          : `Click the map where the new ${isOtherDepot(placing) ? "depot" : "stop"} is.`;
    },
  });

  const isOtherDepot = (row: number) =>
    row < originals ? row > Number(form.dataset.stops) : editor.state.cells[row]?.kind === "depot";
  /** The rows that are not removed, in the order of their numbers on the map. */
  const kept = () =>
    [...Array(originals + editor.state.added).keys()]
      .filter((row) => !editor.state.removed.includes(row))
      .sort((a, b) => Number(isOtherDepot(a)) - Number(isOtherDepot(b)));
  const unplaced = () =>
    kept().find(
      (row) => movable && row >= originals && !editor.state.cells[row]?.x && !editor.state.cells[row]?.y,
    );

  function changeRows(edit: (changes: Changes) => void, extra = {}): Promise<boolean> {
    tableStale = true;
    return editor.change(edit, extra);
  }
  const turnTo = (extra: Record<string, string>) => changeRows(() => {}, extra);

  async function focusCell(row: number, column: string, table: TableName = ""): Promise<void> {
    const first = table === "shipments" ? "from" : "name";
    if (!findCell(table, row, first)) {
      search.value = "";
      await turnTo({ show: table ? "" : String(row), page: "1" });
    }
    const cell = findCell(table, row, column) ?? findCell(table, row, first);
    if (!cell) return;
    reveal(cell);
    cell.focus({ preventScroll: true });
    cell.scrollIntoView({ block: "nearest" });
  }

  async function addNode(cells: Record<string, string>): Promise<void> {
    if (unplaced() === undefined) {
      await changeRows((changes) => write(changes, originals + changes.added++, cells));
    }
    if (movable) mapCard.scrollIntoView({ block: "nearest" });
    else focusCell(originals + editor.state.added - 1, "name");
  }

  handleCells();
  followAddresses({
    change: (row, cells) => editor.change((changes) => write(changes, row, cells)),
    async add(cells) {
      const waiting = unplaced();
      const row = waiting ?? originals + editor.state.added;
      await changeRows((changes) => write(changes, waiting ?? originals + changes.added++, cells));
      focusCell(row, "name");
    },
  });
  on<"change", HTMLInputElement>("change", "[data-table] [data-column]", (cell) => {
    const typed = { [cell.dataset.column ?? ""]: cell.value };
    editor.change((changes) => write(editsOf(changes, tableOf(cell)), rowOf(cell), typed));
  });
  on("click", "[data-remove]", (button) => {
    const row = rowOf(button);
    changeRows((changes) => {
      const edits = editsOf(changes, tableOf(button));
      const others = edits.removed.filter((other) => other !== row);
      edits.removed = others.length < edits.removed.length ? others : [...others, row];
    });
  });
  on("click", "#add-stop", () => addNode({}));
  on("click", "#add-depot", () => addNode({ kind: "depot" }));
  on("click", "[data-add]", async ({ dataset }) => {
    const table = dataset.add as TableName;
    const row = Number(dataset.originals) + editsOf(editor.state, table).added;
    if (await changeRows((changes) => editsOf(changes, table).added++)) focusCell(row, "", table);
  });
  on("click", "#stop-table .pager a", (link, event) => {
    event.preventDefault();
    turnTo({ page: new URLSearchParams(link.getAttribute("href") ?? "").get("page") ?? "" });
  });
  on("click", "[data-show-row]", ({ dataset }) =>
    focusCell(Number(dataset.showRow), dataset.column ?? "", dataset.showTable as TableName),
  );
  search.addEventListener("input", () => turnTo({ page: "1" }));
  settings.addEventListener("change", ({ target }) => (target as HTMLInputElement).name && editor.show());
  settings.addEventListener("submit", (event) => event.preventDefault());

  on("click", "#map > svg", async (_, event) => {
    const row = unplaced();
    const pin = (event.target as Element).closest<SVGElement>(".map-stop");
    if (row !== undefined) {
      await changeRows((changes) => write(changes, row, placeAt(event)));
      focusCell(row, "name");
    } else if (pin) {
      focusCell(kept()[Number(pin.dataset.stop)] ?? 0, "delivery");
    }
  });
  dragPins({
    started: () => editor.hold(),
    dropped: (stop, event) =>
      changeRows((changes) => event && write(changes, kept()[stop] ?? 0, placeAt(event))),
  });
}
