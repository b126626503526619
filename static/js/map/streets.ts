// The streets of the server's own extract, drawn for the area in view each time the map comes to rest.
import { toast } from "../lib/toast";
import { coordinatesOf, frameOf, type Point } from "./frame";
import { routeLines } from "./labels";
import { type Box, Space } from "./space";
import { svgElement } from "./svg";
import type { MapView } from "./view";

// Pixels fetched beyond the view, for a small pan and for paper, which has another shape.
const margin = 220;
const largest = 8192;

interface Drawing {
  pixel: number;
  box: DOMRect; // in the picture's units
  request: AbortController;
  arrived: Promise<void>;
}

type Area = [west: number, south: number, east: number, north: number];

const drawings = new WeakMap<MapView, Drawing>();
const underWay = new Set<Promise<void>>();

/** Resolves once no map waits for its streets. */
export const streetsArrived = () => Promise.all(underWay);

/** Whether the extract has streets for a good part of a map. */
export function hasStreets(figure: HTMLElement): boolean {
  const areas = document.body.dataset.streetsArea;
  const size = figure.querySelector("svg")?.viewBox.baseVal;
  if (!areas || !size || figure.dataset.map !== "mercator") return false;
  const low = coordinatesOf(figure, { x: 0, y: size.height });
  const high = coordinatesOf(figure, { x: size.width, y: 0 });
  if (!low || !high) return false;
  // Where there is no other street map to offer, a few streets are better than none.
  const least = figure.querySelector("[data-tiles]:not([data-tiles=''])") ? 0.08 : 0;
  return (JSON.parse(areas) as Area[]).some(([west, south, east, north]) => {
    const across = (Math.min(east, high.x) - Math.max(west, low.x)) / (high.x - low.x);
    const up = (Math.min(north, high.y) - Math.max(south, low.y)) / (high.y - low.y);
    return across > 0 && up > 0 && across * up > least;
  });
}

export function drawStreets(view: MapView, shown: boolean): Promise<void> {
  const [low, high] = view.visible();
  const last = drawings.get(view);
  view.figure.classList.toggle("with-streets", shown);
  if (shown && last && serves(last, view.pixel, low, high)) return last.arrived;
  last?.request.abort();
  drawings.delete(view);
  if (!shown) {
    view.svg.querySelector(".map-streets")?.remove();
    return Promise.resolve();
  }
  const spare = margin * view.pixel;
  const side = (length: number) => Math.min(length + 2 * spare, largest * view.pixel);
  const box = new DOMRect(low.x - spare, low.y - spare, side(high.x - low.x), side(high.y - low.y));
  const request = new AbortController();
  const arrived = fetchStreets(view, box, request.signal);
  underWay.add(arrived);
  arrived.then(() => underWay.delete(arrived));
  drawings.set(view, { pixel: view.pixel, box, request, arrived });
  return arrived;
}

function serves({ pixel, box }: Drawing, now: number, low: Point, high: Point): boolean {
  const covered = box.left <= low.x && box.top <= low.y && box.right >= high.x && box.bottom >= high.y;
  return covered && Math.abs(Math.log(pixel / now)) < 0.1;
}

async function fetchStreets(view: MapView, box: DOMRect, signal: AbortSignal): Promise<void> {
  const { origin, scale } = frameOf(view.figure);
  const pixel = view.pixel;
  const query = new URLSearchParams({
    left: String(origin.x + box.x / scale),
    top: String(origin.y + box.y / scale),
    scale: String(scale / pixel),
    width: String(Math.floor(box.width / pixel)),
    height: String(Math.floor(box.height / pixel)),
  });
  try {
    const response = await fetch(`${document.body.dataset.streets}?${query}`, { signal });
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const transform = `translate(${box.x} ${box.y}) scale(${pixel})`;
    const layer = svgElement("g", { class: "map-streets", transform, "aria-hidden": "true" });
    layer.innerHTML = await response.text();
    view.svg.querySelector(".map-streets")?.remove();
    view.svg.querySelector(".map-tiles")?.after(layer);
  } catch {
    if (signal.aborted) return;
    drawings.delete(view);
    toast("The streets cannot be loaded. The plan does not need them.");
  }
}

/** Hides the street names that a stop, its label or the edge of the map would cut, and places under a route. */
export function tidyStreetNames(view: MapView): void {
  const names = [...view.svg.querySelectorAll<SVGTextElement>(".street-names text")];
  if (names.length === 0) return;
  const screen = view.svg.getBoundingClientRect();
  const marks = ".map-stop .pin > *, .map-number, .map-names text, .map-tools, .map-foot > *";
  const taken = new Space(screen.width, screen.height);
  for (const mark of view.figure.querySelectorAll(marks)) {
    const { left, top, right, bottom } = mark.getBoundingClientRect();
    if (right > left)
      taken.take([left - screen.left, top - screen.top, right - screen.left, bottom - screen.top]);
  }
  const lines = routeLines(view);
  const clashes = names.map((name) => {
    const isPlace = !name.matches(".street-street, .street-number");
    const half = name.getComputedTextLength() / 2;
    const toScreen = name.getScreenCTM() ?? undefined;
    for (let along = -half; along < half + 6; along += 6) {
      const point = new DOMPoint(Math.min(along, half), 0).matrixTransform(toScreen);
      const [x, y] = [point.x - screen.left, point.y - screen.top];
      const box: Box = [x - 4, y - 4, x + 4, y + 4];
      if (!taken.contains(box) || !taken.isFree(box) || (isPlace && !lines.isFree(box))) return true;
    }
    return false;
  });
  for (const [k, name] of names.entries()) name.classList.toggle("covered", clashes[k]);
}
