import { announceSwap, each, on } from "../lib/dom";
import { remember } from "../lib/preferences";
import { chosenUnit, formatNumber, units } from "../lib/units";

const selector = "[data-km], [data-toggle-units]";

function show(element: HTMLElement): void {
  const unit = chosenUnit();
  if (element.dataset.km === undefined) element.textContent = units.miles ? "Show km" : "Show miles";
  else element.textContent = `${formatNumber(Number(element.dataset.km) / unit.km)}\u00a0${unit.name}`;
}

each(selector, (element) => units.miles && show(element));

on("click", "[data-toggle-units]", () => {
  units.miles = !units.miles;
  remember("units", units.miles ? "miles" : "km");
  document.querySelectorAll<HTMLElement>(selector).forEach(show);
  announceSwap();
});
