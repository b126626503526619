// The list of runs: filters that apply as they change, and ticks that last across pages and searches.

import { each, on } from "../lib/dom";
import { fieldsOf } from "../lib/fields";
import { part } from "../lib/part";
import { openPrompt } from "../lib/prompt";
import { load } from "../lib/swap";

const typingPause = 200;

each<HTMLFormElement>("form[data-filters]", (form) => {
  let request = new AbortController();
  let timer: number | undefined;
  const apply = () => {
    const chosen = Object.entries(fieldsOf(form)).filter(
      ([name, value]) => value && `${name}=${value}` !== "sort=-date",
    );
    const url = chosen.length > 0 ? `/runs?${new URLSearchParams(chosen)}` : "/runs";
    history.replaceState(null, "", url);
    request.abort();
    request = new AbortController();
    load(url, { signal: request.signal });
  };
  form.addEventListener("input", ({ target }) => {
    clearTimeout(timer);
    timer = setTimeout(apply, (target as HTMLInputElement).type === "search" ? typingPause : 0);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    apply();
  });
});

/** The ticked runs, in the order ticked. They are kept for this tab, where the browser allows. */
function storedTicks(ticks?: Set<string>): string[] {
  try {
    if (ticks) sessionStorage.setItem("milkrun.ticked", JSON.stringify([...ticks]));
    return JSON.parse(sessionStorage.getItem("milkrun.ticked") ?? "[]");
  } catch {
    return [];
  }
}

on("submit", "form[action='/delete']", () => storedTicks(new Set()));

each<HTMLFormElement>("#picked", (bar) => {
  const mostCompared = Number(bar.dataset.mostCompared);
  const ticks = new Set(storedTicks());
  const boxes = () => [...document.querySelectorAll<HTMLInputElement>("input[form=picked]")];
  const show = () => {
    storedTicks(ticks);
    for (const box of boxes()) box.checked = ticks.has(box.value);
    const here = boxes().filter((box) => box.checked).length;
    const all = document.querySelector<HTMLInputElement>("#pick-all");
    if (all)
      Object.assign(all, {
        checked: here === boxes().length,
        indeterminate: here > 0 && here < boxes().length,
      });
    const words = [`${ticks.size} ticked`];
    if (here < ticks.size) words.push(`${ticks.size - here} not in this list`);
    if (ticks.size === 1) words.push("tick another to compare");
    if (ticks.size > mostCompared) words.push(`up to ${mostCompared} can be compared`);
    part("#picked-count").textContent = words.join(" · ");
    part<HTMLButtonElement>("#compare-picked").disabled = ticks.size < 2 || ticks.size > mostCompared;
    bar.hidden = ticks.size === 0;
  };
  on<"change", HTMLInputElement>("change", "input[form=picked], #pick-all", (changed) => {
    for (const { value } of changed.id === "pick-all" ? boxes() : [changed]) {
      if (changed.checked) ticks.add(value);
      else ticks.delete(value);
    }
    show();
  });
  on("click", "#clear-picked", () => {
    ticks.clear();
    show();
  });
  bar.addEventListener("submit", (event) => {
    event.preventDefault();
    const query = new URLSearchParams([...ticks].map((id) => ["run", id]));
    if (event.submitter?.id !== "delete-picked") return location.assign(`/compare?${query}`);
    query.set("back", location.pathname + location.search);
    openPrompt(`/delete?${query}`);
  });
  document.addEventListener("milkrun:swapped", show);
  show();
});
