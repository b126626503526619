import { announceSwap, each, on } from "../lib/dom";
import { remember } from "../lib/preferences";
import { chosenUnit, formatNumber, units } from "../lib/units";

const selector = "[data-km], [data-toggle-units]";

function textOf({ km, leg }: DOMStringMap): string {
  if (km === undefined) return units.miles ? "Show km" : "Show miles";
  const value = Number(km) / chosenUnit().km;
  return `${leg === undefined ? formatNumber(value) : value.toFixed(1)}\u00a0${chosenUnit().name}`;
}

function show(element: HTMLElement): void {
  element.textContent = textOf(element.dataset);
}

each(selector, (element) => units.miles && show(element));

on("click", "[data-toggle-units]", () => {
  units.miles = !units.miles;
  remember("units", units.miles ? "miles" : "km");
  document.querySelectorAll<HTMLElement>(selector).forEach(show);
  announceSwap();
});
