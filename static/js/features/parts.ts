// Parts of a page that fetch what takes their place: at once, when they are opened, or again and again.
import { each } from "../lib/dom";
import { load } from "../lib/swap";

each("[data-load]", (part) => load(part.dataset.load ?? ""));

each("[data-load-on-open]", (part) => {
  const details = part.closest("details");
  details?.addEventListener("toggle", () => {
    if (details.open && part.isConnected) load(part.dataset.loadOnOpen ?? "");
  });
});

each("[data-poll]", (part) => {
  const poll = async () => {
    if (!(await load(part.dataset.poll ?? "")) && part.isConnected) setTimeout(poll, 5000);
  };
  setTimeout(poll, 500);
});
