// A large map comes without names. They are fetched once it is zoomed in, and shown where few are in view.
import { svgElement } from "./svg";
import type { MapView } from "./view";

type Stop = [x: number, y: number, name: string];

const mostShown = 250;
const fetched = new Map<string, Promise<Stop[]>>();

function stopsAt(url: string): Promise<Stop[]> {
  const stops =
    fetched.get(url) ??
    fetch(url)
      .then((response) => response.json())
      .catch(() => {
        fetched.delete(url); // the next zoom tries again
        return [];
      });
  fetched.set(url, stops);
  return stops;
}

export async function showNames(view: MapView): Promise<void> {
  const url = view.figure.dataset.stopsUrl;
  if (!url) return;
  const stops = view.figure.classList.contains("zoomed") ? await stopsAt(url) : [];
  const [low, high] = view.visible();
  const shown = [...stops.entries()].filter(
    ([stop, [x, y]]) => stop > 0 && x > low.x && x < high.x && y > low.y && y < high.y,
  );
  const pins = (shown.length > mostShown ? [] : shown).map(([stop, [x, y, name]]) =>
    svgElement(
      "g",
      { class: "map-stop colour-none", "data-stop": stop, transform: `translate(${x} ${y})` },
      svgElement("title", {}, name),
      svgElement(
        "g",
        { class: "pin" },
        svgElement("circle", { r: 4 }),
        svgElement("text", { class: "map-label", "stroke-width": 3, "paint-order": "stroke" }, name),
      ),
    ),
  );
  view.svg.querySelector(".map-names")?.replaceChildren(...pins);
}
