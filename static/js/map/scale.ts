import { chosenUnit, formatNumber, mile } from "../lib/units";
import { coordinatesOf, frameOf } from "./frame";
import type { MapView } from "./view";

const equatorKm = 2 * Math.PI * 6371.0088;
const longestBar = 130;

/** Sets the scale bar to a round length, true at the middle of the view. */
export function drawScale(view: MapView): void {
  const bar = view.figure.querySelector<HTMLElement>(".map-scale-bar");
  if (!bar) return;
  let perPixel = view.pixel / frameOf(view.figure).scale;
  let unit = bar.dataset.unit ?? "";
  if (view.figure.dataset.map === "mercator") {
    const [low, high] = view.visible();
    const latitude = coordinatesOf(view.figure, { x: 0, y: (low.y + high.y) / 2 })?.y ?? 0;
    const shown = unit === "mi" ? mile : chosenUnit();
    perPixel *= (equatorKm * Math.cos((latitude * Math.PI) / 180)) / shown.km;
    unit = shown.name;
  }
  const most = perPixel * longestBar;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  bar.style.width = `${length / perPixel}px`;
  const inMetres = unit === "km" && length < 1;
  bar.textContent = inMetres ? `${formatNumber(1000 * length)} m` : `${formatNumber(length)} ${unit}`;
}
