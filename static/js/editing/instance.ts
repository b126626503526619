// The instance editor: a table and a map of the stops.
import { announceSwap, on } from "../lib/dom";
import { fieldsOf } from "../lib/fields";
import { part } from "../lib/part";
import { coordinatesOf, positionAt } from "../map/frame";
import { Editor } from "./editor";
import { dragPins } from "./pins";

/** As revise.Changes. A row is a node of the original, and added stops take the numbers after those. */
interface Changes {
  cells: Record<number, Record<string, string>>;
  removed: number[];
  added: number;
}

const rowOf = (element: Element) => Number(element.closest<HTMLElement>("[data-row]")?.dataset.row);

function write(changes: Changes, row: number, cells: Record<string, string>): void {
  changes.cells[row] = { ...changes.cells[row], ...cells };
}

/** Returns the coordinates under the pointer, with no more digits than a pixel tells apart. */
function placeAt({ clientX, clientY }: MouseEvent): Record<string, string> {
  const map = part("#map");
  const [here, beside] = [0, 1].map((dx) => coordinatesOf(map, positionAt(map, clientX + dx, clientY)));
  if (!here || !beside) return {};
  const decimals = Math.min(Math.max(Math.ceil(-Math.log10(Math.abs(beside.x - here.x))), 0), 12);
  return { x: String(Number(here.x.toFixed(decimals))), y: String(Number(here.y.toFixed(decimals))) };
}

function markFaults(): void {
  for (const field of document.querySelectorAll("[aria-invalid]")) field.ariaInvalid = null;
  for (const fault of document.querySelectorAll<HTMLElement>("[data-fault]")) {
    const field = document.getElementById(fault.dataset.fault ?? "");
    field?.setAttribute("aria-invalid", "true");
    field?.closest("details")?.setAttribute("open", "");
  }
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

  const editor: Editor<Changes> = new Editor<Changes>(
    form,
    { cells: {}, removed: [], added: 0 },
    {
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
        markFaults();
        followNames(editor.state);
        const placing = unplaced() !== undefined;
        const hint = part("#map-hint");
        mapCard.classList.toggle("placing", placing);
        hint.textContent = placing ? "Click the map where the new stop is." : (hint.dataset.usual ?? "");
      },
    },
  );

  /** The rows that are not removed, in the order of their numbers on the map. */
  const kept = () =>
    [...Array(originals + editor.state.added).keys()].filter((row) => !editor.state.removed.includes(row));
  const unplaced = () =>
    kept().find(
      (row) => movable && row >= originals && !editor.state.cells[row]?.x && !editor.state.cells[row]?.y,
    );

  function changeRows(edit: (changes: Changes) => void, extra = {}): Promise<boolean> {
    tableStale = true;
    return editor.change(edit, extra);
  }
  const turnTo = (extra: Record<string, string>) => changeRows(() => {}, extra);

  async function focusCell(row: number, column: string): Promise<void> {
    if (!document.getElementById(`cell-${row}-name`)) {
      search.value = "";
      await turnTo({ show: String(row), page: "1" });
    }
    const cell =
      document.getElementById(`cell-${row}-${column}`) ?? document.getElementById(`cell-${row}-name`);
    cell?.focus({ preventScroll: true });
    cell?.scrollIntoView({ block: "nearest" });
  }

  on<"change", HTMLInputElement>("change", "#stop-table [data-column]", (cell) => {
    editor.change((changes) => write(changes, rowOf(cell), { [cell.dataset.column ?? ""]: cell.value }));
  });
  on("keydown", "#stop-table input", (cell, event) => {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const column = [
      ...document.querySelectorAll<HTMLInputElement>(`input[data-column="${cell.dataset.column}"]:enabled`),
    ];
    const next = column[column.indexOf(cell as HTMLInputElement) + step];
    if (!next) return void cell.dispatchEvent(new Event("change", { bubbles: true }));
    next.focus();
    next.select();
  });
  on("click", "[data-remove]", (button) => {
    const row = rowOf(button);
    changeRows((changes) => {
      const others = changes.removed.filter((other) => other !== row);
      changes.removed = others.length < changes.removed.length ? others : [...others, row];
    });
  });
  on("click", "#add-stop", async () => {
    if (unplaced() === undefined) await changeRows((changes) => changes.added++);
    if (!movable) focusCell(originals + editor.state.added - 1, "name");
  });
  on("click", "#stop-table .pager a", (link, event) => {
    event.preventDefault();
    turnTo({ page: new URLSearchParams(link.getAttribute("href") ?? "").get("page") ?? "" });
  });
  on("click", "[data-show-row]", ({ dataset }) => focusCell(Number(dataset.showRow), dataset.column ?? ""));
  search.addEventListener("input", () => turnTo({ page: "1" }));
  settings.addEventListener("change", () => editor.show());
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
