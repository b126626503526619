// The preview of an upload is read again after each answer. The address holds the answers and what
// was typed, so a reload loses nothing.
import { on } from "../lib/dom";
import { load } from "../lib/swap";

/** Meanings that several columns may have at once. */
const shared = [
  "ignore",
  "keep",
  "address",
  "phone",
  "notes",
  "needs",
  "delivery",
  "pickup",
  "load",
  "capacity",
];
/** The answer that empties a cell, since a blank answer is no answer. */
const cleared = "-";

let pending: AbortController | undefined;

async function refresh(form: HTMLFormElement): Promise<void> {
  const url = new URL(form.action);
  for (const [name, value] of new FormData(form)) {
    if (typeof value === "string" && value && name !== "cells") url.searchParams.append(name, value);
  }
  history.replaceState(null, "", url);
  pending?.abort();
  pending = new AbortController();
  const scroller = () => document.querySelector("#table .table-scroll");
  const left = scroller()?.scrollLeft;
  if (await load(url.href, { signal: pending.signal })) scroller()?.scrollTo({ left });
}

/** Another sheet has other columns and rows, and most meanings belong to one column. */
function outdates(key: string, value: string, oldKey: string, oldValue: string): boolean {
  if (key === "sheet") return /^(column_|cell_|row_|depot_row|show_from)/.test(oldKey);
  const ofColumn = /^(column|header)_/;
  return ofColumn.test(key) && ofColumn.test(oldKey) && oldValue === value && !shared.includes(value);
}

function answer(form: HTMLFormElement | null, answers: Iterable<[string, string]>): void {
  if (!form) return;
  const url = new URL(form.action);
  const earlier = [...url.searchParams];
  for (const [key, value] of answers) {
    for (const [oldKey, oldValue] of earlier) {
      if (outdates(key, value, oldKey, oldValue)) url.searchParams.delete(oldKey);
    }
    if (value) url.searchParams.set(key, value);
    else url.searchParams.delete(key);
  }
  form.action = url.href;
  refresh(form);
}

function choose({ form, value, dataset }: HTMLSelectElement | HTMLButtonElement | HTMLInputElement): void {
  answer(form, [[dataset.choice ?? "", value.trim()]]);
}

/** Puts a field in place of a cell until it is left. Escape keeps what the cell had. */
function edit(cell: HTMLButtonElement): void {
  const before = cell.textContent ?? "";
  const field = Object.assign(document.createElement("input"), {
    value: before,
    ariaLabel: cell.dataset.cell,
  });
  field.className = "cell-field";
  field.style.width = `${Math.max(cell.offsetWidth, 96)}px`;
  let open = true;
  const close = (keep: boolean, refocus: boolean) => {
    if (!open) return;
    open = false;
    const typed = field.value.trim();
    field.replaceWith(cell);
    if (refocus) cell.focus();
    if (!keep || typed === before) return;
    cell.textContent = typed;
    answer(cell.form, [[cell.id, typed || cleared]]);
  };
  field.addEventListener("blur", () => close(true, false));
  field.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    close(event.key === "Enter", true);
  });
  cell.replaceWith(field);
  field.focus();
  field.select();
}

on<"change", HTMLSelectElement | HTMLInputElement>(
  "change",
  "select[data-choice], input[data-choice]",
  choose,
);
on<"click", HTMLButtonElement>("click", "button[data-choice]", choose);
on<"click", HTMLButtonElement>("click", "button[data-answers]", ({ form, dataset }) =>
  answer(form, new URLSearchParams(dataset.answers)),
);
on<"click", HTMLButtonElement>("click", "[data-preview] button[data-cell]", edit);
on<"keydown", HTMLInputElement>("keydown", "input[data-choice]", (field, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault(); // Enter would save
  choose(field);
});
on<"change", HTMLInputElement>(
  "change",
  "[data-preview] .settings input",
  ({ form }) => form && refresh(form),
);
