// Asks where a stop should go: the way to move one without dragging.
import { part } from "../lib/part";
import type { Place, Route } from "./plan";

const nameOf = (stop: number) => document.querySelector(`#stop-${stop} .stop-name`)?.textContent;

export function askWhere(stop: number, routes: Route[]): Promise<{ route: number; place: Place } | null> {
  const dialog = part<HTMLDialogElement>("#move");
  const routeField = part<HTMLSelectElement>("#move-route");
  const placeField = part<HTMLSelectElement>("#move-place");
  part("#move-title").textContent = `Move ${nameOf(stop)}`;
  routeField.replaceChildren();
  for (const [index, { stops, locked }] of routes.entries()) {
    const remark = stops.includes(stop) ? " (where it is)" : stops.length === 0 ? " (a new one)" : "";
    if (!locked)
      routeField.add(new Option(`Route ${index + 1}${remark}`, String(index), false, stops.includes(stop)));
  }
  routeField.onchange = () => {
    placeField.replaceChildren(new Option("Where it fits best", "best"), new Option("First", "0"));
    const others = routes[Number(routeField.value)]?.stops.filter((other) => other !== stop) ?? [];
    for (const [index, other] of others.entries()) {
      if (nameOf(other)) placeField.add(new Option(`After ${nameOf(other)}`, String(index + 1)));
    }
  };
  routeField.dispatchEvent(new Event("change"));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      const place = placeField.value === "best" ? "best" : Number(placeField.value);
      resolve(dialog.returnValue === "move" ? { route: Number(routeField.value), place } : null);
    };
  });
}
