// Puts each name on a side of its stop where it covers nothing else, or hides it.
import type { MapView } from "./view";

type Box = [left: number, top: number, right: number, bottom: number];

// "before" is the share of the text that lies left of its anchor.
const sides = [
  { x: 10, y: 4, anchor: "start", before: 0 },
  { x: -10, y: 4, anchor: "end", before: 1 },
  { x: 0, y: -11, anchor: "middle", before: 0.5 },
  { x: 0, y: 19, anchor: "middle", before: 0.5 },
] as const;

const ruler = document.createElement("canvas").getContext("2d");

const overlap = (a: Box, b: Box) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

export function placeLabels(view: MapView): void {
  if (!ruler) return;
  ruler.font = `12px ${getComputedStyle(view.svg).fontFamily}`;
  const [corner] = view.visible();
  const screen = view.svg.getBoundingClientRect();
  const pins = [...view.svg.querySelectorAll<SVGGElement>(".map-stop, .map-number")].map((pin) => {
    const { e, f } = pin.transform.baseVal.getItem(0).matrix;
    const radius = pin.matches(".map-depot, .map-number") ? 10 : 5;
    const label = pin.querySelector(".map-label");
    return { x: (e - corner.x) / view.pixel, y: (f - corner.y) / view.pixel, radius, label };
  });
  const taken = pins.map(({ x, y, radius }): Box => [x - radius, y - radius, x + radius, y + radius]);
  for (const control of view.figure.querySelectorAll(".map-tools, .map-foot > *")) {
    const { left, top, right, bottom } = control.getBoundingClientRect();
    taken.push([left - screen.left, top - screen.top, right - screen.left, bottom - screen.top]);
  }
  // The depot has the first pick.
  for (const { x, y, radius, label } of pins.sort((a, b) => b.radius - a.radius)) {
    if (!label) continue;
    const width = ruler.measureText(label.textContent ?? "").width;
    label.setAttribute("display", "none");
    for (const side of sides) {
      const dx = side.x + Math.sign(side.x) * (radius - 5);
      const dy = side.y + (side.x ? 0 : Math.sign(side.y) * (radius - 5));
      const left = x + dx - side.before * width;
      const box: Box = [left - 2, y + dy - 11, left + width + 2, y + dy + 3];
      const inside = box[0] >= 0 && box[1] >= 0 && box[2] <= screen.width && box[3] <= screen.height;
      if (!inside || taken.some((other) => overlap(box, other))) continue;
      taken.push(box);
      label.setAttribute("x", String(dx));
      label.setAttribute("y", String(dy));
      label.setAttribute("text-anchor", side.anchor);
      label.removeAttribute("display");
      break;
    }
  }
}
