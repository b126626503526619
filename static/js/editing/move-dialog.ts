// Asks where a stop should go: the way to move one without dragging.
import { part } from "../lib/part";
import type { Place, Route } from "./plan";

const nameOf = (stop: number) => document.querySelector(`#stop-${stop} .stop-name`)?.textContent;

function titleOf({ stops, vehicle, left_out }: Route, index: number, here: boolean): string {
  const name = left_out ? "Left out" : `Route ${index + 1}${vehicle ? `, \u2068${vehicle}\u2069` : ""}`;
  if (here) return `${name} (where it is)`;
  return stops.length === 0 && !left_out ? `${name} (a new one)` : name;
}

export function askWhere(stop: number, routes: Route[]): Promise<{ route: number; place: Place } | null> {
  const dialog = part<HTMLDialogElement>("#move");
  const routeField = part<HTMLSelectElement>("#move-route");
  const placeField = part<HTMLSelectElement>("#move-place");
  part("#move-title").textContent = `Move ${nameOf(stop)}`;
  routeField.replaceChildren();
  for (const [index, route] of routes.entries()) {
    const here = route.stops.includes(stop);
    const isReload = stop < 0;
    if (route.locked || (isReload && !here)) continue;
    routeField.add(new Option(titleOf(route, index, here), String(index), false, here));
  }
  routeField.onchange = () => {
    placeField.disabled = routes[Number(routeField.value)]?.left_out ?? false;
    placeField.replaceChildren();
    if (stop > 0) placeField.append(new Option("Where it fits best", "best"), new Option("First", "0"));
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
