// The search for a stop of a plan shows what it finds while it is typed into.
import { each } from "../lib/dom";
import { load } from "../lib/swap";

const pause = 150;

each<HTMLInputElement>("input[data-find]", (field) => {
  let timer: number | undefined;
  let request: AbortController | undefined;
  const find = async () => {
    request?.abort();
    request = new AbortController();
    const query = new URLSearchParams({ find: field.value });
    if (!(await load(`${field.dataset.find}?${query}`, { signal: request.signal }))) return;
    const announcer = document.getElementById("announcer");
    if (announcer) announcer.textContent = document.querySelector("#found [data-count]")?.textContent ?? "";
  };
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(find, pause);
  });
});
