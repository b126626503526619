// Parts of a page that fetch what takes their place: at once, or when they are opened.
import { each } from "../lib/dom";
import { load } from "../lib/swap";

each("[data-load]", (part) => load(part.dataset.load ?? ""));

each("[data-load-on-open]", (part) => {
  const details = part.closest("details");
  details?.addEventListener("toggle", () => {
    if (details.open && part.isConnected) load(part.dataset.loadOnOpen ?? "");
  });
});
