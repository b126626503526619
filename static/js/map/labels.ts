// Keeps a map legible at each zoom: a name, a route's number or an arrow is shown only where it has room.
import type { Point } from "./frame";
import { type Box, Space } from "./space";
import type { MapView } from "./view";

// Each side is a direction from the stop. "before" is the share of the text that lies left of its anchor.
const sides = [
  { x: 1, y: 0, anchor: "start", before: 0 },
  { x: -1, y: 0, anchor: "end", before: 1 },
  { x: 0, y: -1, anchor: "middle", before: 0.5 },
  { x: 0, y: 1, anchor: "middle", before: 0.5 },
  { x: 0.5, y: -1, anchor: "start", before: 0 },
  { x: -0.5, y: -1, anchor: "end", before: 1 },
  { x: 0.5, y: 1, anchor: "start", before: 0 },
  { x: -0.5, y: 1, anchor: "end", before: 1 },
] as const;

// Past this many routes, lines are everywhere, and there is no keeping clear of them.
const mostRoutesAvoided = 40;

const ruler = document.createElement("canvas").getContext("2d");

const around = ({ x, y }: Point, radius: number): Box => [x - radius, y - radius, x + radius, y + radius];

/** Returns what turns the picture's units into pixels from the map's corner. */
function screenOf(view: MapView): (x: number, y: number) => Point {
  const [corner] = view.visible();
  return (x, y) => ({ x: (x - corner.x) / view.pixel, y: (y - corner.y) / view.pixel });
}

/** Returns the pixels that the routes cover. */
export function routeLines(view: MapView): Space {
  const screen = view.svg.getBoundingClientRect();
  const onScreen = screenOf(view);
  const lines = new Space(screen.width, screen.height);
  const paths = view.svg.querySelectorAll(".map-line");
  for (const path of paths.length > mostRoutesAvoided ? [] : paths) {
    const pairs = (path.getAttribute("d") ?? "").slice(1).split(" ");
    const points = pairs.map((pair) => onScreen(...(pair.split(",").map(Number) as [number, number])));
    for (const [k, point] of points.entries()) lines.takeLine(points[k - 1] ?? point, point);
  }
  return lines;
}

export function placeLabels(view: MapView): void {
  if (!ruler) return;
  ruler.font = `12px ${getComputedStyle(view.svg).fontFamily}`;
  const screen = view.svg.getBoundingClientRect();
  const onScreen = screenOf(view);
  const placeOf = (element: SVGGElement) => {
    const { e, f } = element.transform.baseVal.getItem(0).matrix;
    return onScreen(e, f);
  };
  const all = (selector: string) => [...view.svg.querySelectorAll<SVGGElement>(selector)];

  const taken = new Space(screen.width, screen.height);
  for (const control of view.figure.querySelectorAll(".map-tools, .map-foot > *")) {
    const { left, top, right, bottom } = control.getBoundingClientRect();
    taken.take([left - screen.left, top - screen.top, right - screen.left, bottom - screen.top]);
  }
  const pins = all(".map-stop").map((pin) => ({
    at: placeOf(pin),
    radius: pin.matches(".map-depot, :has(.map-ring)") ? 10 : 5,
    label: pin.querySelector(".map-label"),
  }));
  for (const { at, radius } of pins) taken.take(around(at, radius));
  for (const mark of [...all(".map-number"), ...all(".map-direction")]) {
    const box = around(placeOf(mark), mark.matches(".map-number") ? 10 : 6);
    const free = taken.isFree(box);
    mark.setAttribute("display", free ? "inline" : "none");
    if (free) taken.take(box);
  }

  const lines = routeLines(view);
  // The depot has the first pick.
  for (const { at, radius, label } of pins.sort((a, b) => b.radius - a.radius)) {
    if (!label) continue;
    const width = ruler.measureText(label.textContent ?? "").width;
    const room = sides
      .map((side) => {
        const [dx, dy] = [side.x * (radius + 5), side.y * (radius + 9) + 4];
        const left = at.x + dx - side.before * width;
        return {
          dx,
          dy,
          anchor: side.anchor,
          box: [left - 2, at.y + dy - 10, left + width + 2, at.y + dy + 2] as Box,
        };
      })
      .filter(({ box }) => taken.contains(box) && taken.isFree(box));
    const best = room.find(({ box }) => lines.isFree(box)) ?? room[0];
    label.setAttribute("display", best ? "inline" : "none");
    if (!best) continue;
    taken.take([best.box[0] - 2, best.box[1] - 2, best.box[2] + 2, best.box[3] + 2]);
    label.setAttribute("x", String(best.dx));
    label.setAttribute("y", String(best.dy));
    label.setAttribute("text-anchor", best.anchor);
  }
}
