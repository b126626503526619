// The list of routes beside a plan's map.
import { on } from "../lib/dom";
import { load } from "../lib/swap";

const routesURL = () => document.getElementById("routes")?.dataset.routes;

on<"click", HTMLAnchorElement>("click", "[data-routes] .pager a", async (link, event) => {
  event.preventDefault();
  if (await load(routesURL() + link.search))
    document.getElementById("routes")?.scrollIntoView({ block: "nearest" });
});

on("click", ".plan-map [data-route]", async ({ dataset: { route } }) => {
  const find = () => document.querySelector<HTMLDetailsElement>(`#route-${route}`);
  if (routesURL() && !find()) await load(`${routesURL()}?open=${route}`);
  const details = find();
  if (!details) return;
  details.open = true;
  // Only the list moves, where it scrolls by itself: the map stays under the pointer.
  const list = details.parentElement;
  const offset = details.getBoundingClientRect().top - (list?.getBoundingClientRect().top ?? 0);
  list?.scrollBy({ top: offset, behavior: "smooth" });
});
