// The tables of the instance editor: what is typed in them, and how their rows fold.
import { on } from "../lib/dom";

/** As revise.Edits. A row goes by its number in the original, and added rows take the numbers after those. */
export interface Edits {
  cells: Record<number, Record<string, string>>;
  removed: number[];
  added: number;
}

/** As revise.Changes: the edits of the depots and stops, and those of the other tables. */
export interface Changes extends Edits {
  fleet: Edits;
  kinds: Edits;
  shipments: Edits;
}

export type TableName = "" | "fleet" | "kinds" | "shipments";

const noEdits = (): Edits => ({ cells: {}, removed: [], added: 0 });

export const noChanges = (): Changes => ({
  ...noEdits(),
  fleet: noEdits(),
  kinds: noEdits(),
  shipments: noEdits(),
});

export const editsOf = (changes: Changes, table: TableName): Edits => (table ? changes[table] : changes);

export const tableOf = (element: Element) =>
  (element.closest<HTMLElement>("[data-table]")?.dataset.table ?? "") as TableName;

export const rowOf = (element: Element) => Number(element.closest<HTMLElement>("[data-row]")?.dataset.row);

export const findCell = (table: TableName, row: number, column: string) =>
  document.getElementById(["cell", table, row, column].filter((part) => part !== "").join("-"));

export function write(edits: Edits, row: number, cells: Record<string, string>): void {
  edits.cells[row] = { ...edits.cells[row], ...cells };
}

/** The ids of the rows of rarer fields that stand open. They outlast a table that is drawn again. */
const unfolded = new Set<string>();

export function showFolds(): void {
  for (const button of document.querySelectorAll("[data-more]")) {
    const id = button.getAttribute("aria-controls") ?? "";
    button.ariaExpanded = String(unfolded.has(id));
    document.getElementById(id)?.toggleAttribute("hidden", !unfolded.has(id));
  }
}

/** Opens whatever hides a field. */
export function reveal(field: Element): void {
  field.closest("details")?.setAttribute("open", "");
  const folded = field.closest("tr.more");
  if (!folded) return;
  unfolded.add(folded.id);
  showFolds();
}

export function markFaults(): void {
  for (const field of document.querySelectorAll("[aria-invalid]")) field.ariaInvalid = null;
  for (const fault of document.querySelectorAll<HTMLElement>("[data-fault]")) {
    const field = document.getElementById(fault.dataset.fault ?? "");
    if (!field) continue;
    field.ariaInvalid = "true";
    reveal(field);
  }
}

/** Sets up what the tables do without the server. */
export function handleCells(): void {
  on("click", "[data-more]", (button) => {
    const id = button.getAttribute("aria-controls") ?? "";
    if (!unfolded.delete(id)) unfolded.add(id);
    showFolds();
  });
  // Headers and lists of depots follow a new name. Drawing them again would be under someone's typing.
  on<"input", HTMLInputElement>("input", "[data-column=name]", (cell) => {
    for (const label of document.querySelectorAll(`[data-name-of="${cell.id}"]`)) {
      label.textContent = cell.value || (tableOf(cell) ? "" : cell.placeholder);
    }
  });
  on("keydown", "[data-table] input", (cell, event) => {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
    // The arrows belong to a field's list of suggestions.
    if (!step || (cell.hasAttribute("list") && event.key !== "Enter")) return;
    event.preventDefault();
    const selector = `input[data-column="${cell.dataset.column}"]:enabled:not([hidden] *)`;
    const column = [...(cell.closest("[data-table]")?.querySelectorAll<HTMLInputElement>(selector) ?? [])];
    const next = column[column.indexOf(cell as HTMLInputElement) + step];
    if (!next) return void cell.dispatchEvent(new Event("change", { bubbles: true }));
    next.focus();
    next.select();
  });
}
