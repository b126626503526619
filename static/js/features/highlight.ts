// Pointing at a stop or route lights it up everywhere within the nearest element marked data-linked.
import { on } from "../lib/dom";
import { svgElement } from "../map/svg";

let current = "";

function light(target: Element): void {
  const scope = target.closest("[data-linked]");
  const stop = target.closest<HTMLElement>("[data-stop]")?.dataset.stop;
  const route = target.closest<HTMLElement>("[data-route]")?.dataset.route;
  const wanted = scope && (stop || route) ? `${stop} ${route}` : "";
  if (wanted === current) return;
  current = wanted;
  for (const element of document.querySelectorAll(".lit, .lit-route, .has-lit")) {
    element.classList.remove("lit", "lit-route", "has-lit");
  }
  for (const spot of document.querySelectorAll(".map-spot")) spot.replaceChildren();
  if (!scope) return;
  const mark = (selector: string, name: string) => {
    for (const element of scope.querySelectorAll(selector)) element.classList.add(name);
  };
  if (stop && stop !== "0") mark(`[data-stop="${stop}"]`, "lit");
  if (route) {
    mark(`[data-route="${route}"]:not([data-stop])`, "lit");
    mark(`[data-route="${route}"][data-stop]`, "lit-route");
    mark(".map", "has-lit");
    scope.querySelectorAll<SVGGElement>(".vast .map-route.lit").forEach(spotlight);
  }
}

/** Copies a route, with its legs to the depot, on top of a map that is too large to draw again. */
function spotlight(route: SVGGElement): void {
  const d = `${route.querySelector(".map-line")?.getAttribute("d")}${route.dataset.trunk ?? ""}`;
  const colour = [...route.classList].find((name) => name.startsWith("colour-"));
  const line = svgElement("path", { class: `map-line ${colour}`, d, fill: "none" });
  route.closest(".map")?.querySelector(".map-spot")?.append(line);
}

for (const type of ["pointerover", "focusin"] as const) {
  on(type, "html", (_, event) => light(event.target as Element));
}
document.addEventListener("milkrun:swapped", () => {
  light(document.documentElement);
  light([...document.querySelectorAll(":hover")].at(-1) ?? document.documentElement);
});
