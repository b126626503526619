// The preview of an upload is read again after each answer. The address holds the answers and what
// was typed, so a reload loses nothing.
import { on } from "../lib/dom";
import { load } from "../lib/swap";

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

function answer({ form, value, dataset }: HTMLSelectElement | HTMLButtonElement): void {
  if (!form || !dataset.choice) return;
  const url = new URL(form.action);
  for (const [key, given] of [...url.searchParams]) {
    // Another sheet has other columns and rows, and a meaning belongs to one column.
    const outdated = dataset.choice === "sheet" && (key.startsWith("column_") || key === "depot_row");
    const taken = key.startsWith("column_") && dataset.choice.startsWith("column_") && given === value;
    if (outdated || (taken && value !== "ignore")) url.searchParams.delete(key);
  }
  url.searchParams.set(dataset.choice, value);
  form.action = url.href;
  refresh(form);
}

on<"change", HTMLSelectElement>("change", "select[data-choice]", answer);
on<"click", HTMLButtonElement>("click", "button[data-choice]", answer);
on<"change", HTMLInputElement>(
  "change",
  "[data-preview] .settings input",
  ({ form }) => form && refresh(form),
);
