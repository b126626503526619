// The plan editor: stops are moved by dragging, by keys or in a dialog.
import Sortable from "sortablejs";
import { each, on } from "../lib/dom";
import { part } from "../lib/part";
import { toast } from "../lib/toast";
import { Editor } from "./editor";
import { askWhere } from "./move-dialog";
import { dragPins } from "./pins";

/** As templates.EditedRoute. A negative stop is a reload. */
export interface Route {
  stops: number[];
  locked: boolean;
  open: boolean;
  vehicle?: string;
  left_out?: boolean;
}

/** An index in a route, once the stop has left its old one, or wherever it fits best. */
export type Place = number | "best";

const shownRoutes = (): Route[] => JSON.parse(part("#plan-status").dataset.routes ?? "[]");
const routeOf = (element: Element) => Number(element.closest<HTMLElement>("[data-route]")?.dataset.route) - 1;
const stopOf = (element: Element) => Number(element.closest<HTMLElement>("[data-stop]")?.dataset.stop);

export function editPlan(form: HTMLFormElement): void {
  let news = "";
  const editor: Editor<Route[]> = new Editor(form, shownRoutes(), {
    fields: (routes) => ({ routes: JSON.stringify(routes) }),
    shown() {
      editor.state = shownRoutes(); // the server may have fitted a stop in, and keeps one route spare
      const status = [...part("#plan-status").children].map(({ textContent }) => textContent);
      part("#announcer").textContent = `${news} ${status.join(". ")}`;
      news = "";
    },
  });
  const find = (stop: number) => editor.state.findIndex(({ stops }) => stops.includes(stop));

  function move(stop: number, to: number, place: Place): void {
    const from = find(stop);
    if (!editor.state[from] || !editor.state[to]) return void editor.show();
    if (editor.state[from].locked || editor.state[to].locked) {
      toast("A locked route stays as it is. Unlock it first.");
      return void editor.show();
    }
    if (stop < 0 && from !== to) {
      toast("A reload stays on its route.");
      return void editor.show();
    }
    const where = `Moved to route ${to + 1}${place === "best" ? "" : `, place ${place + 1}`}.`;
    news = editor.state[to].left_out ? "Left out." : where;
    const edit = (routes: Route[]) => {
      const [source, target] = [routes[from], routes[to]] as [Route, Route];
      source.stops.splice(source.stops.indexOf(stop), 1);
      target.stops.splice(place === "best" ? 0 : place, 0, stop);
      target.open = true;
    };
    editor.change(edit, place === "best" ? { fit: String(stop) } : {}).then(() => {
      if (document.activeElement?.id === `stop-${stop}`)
        document.activeElement.scrollIntoView({ block: "nearest" });
    });
  }

  function alter(button: Element, edit: (route: Route) => void): void {
    editor.change((routes) => edit(routes[routeOf(button)] as Route));
  }

  on("click", "[data-reverse]", (button) => alter(button, (route) => route.stops.reverse()));
  on("click", "[data-lock]", (button) =>
    alter(button, (route) => Object.assign(route, { locked: !route.locked })),
  );
  on<"change", HTMLSelectElement>("change", "[data-vehicle]", (field) =>
    alter(field, (route) => Object.assign(route, { vehicle: field.value })),
  );
  on("click", "[data-add-reload]", (button) => {
    // The server finds the place. This one, at the end, only makes the step one that can be undone.
    const index = routeOf(button);
    editor.change((routes) => routes[index]?.stops.push(-Number.MAX_SAFE_INTEGER), {
      reload: String(index + 1),
    });
  });
  on("click", "[data-drop-reload]", (button) =>
    alter(button, (route) => route.stops.splice(route.stops.indexOf(stopOf(button)), 1)),
  );
  on("click", "[data-unfold]", (button) => {
    const route = editor.state[routeOf(button)] as Route;
    route.open = !route.open; // only a way of looking, so not a step to undo
    editor.show();
  });
  on("click", "[data-move]", async (button) => {
    const stop = stopOf(button);
    const choice = await askWhere(stop, editor.state);
    if (choice) move(stop, choice.route, choice.place);
  });

  on("keydown", "[data-move]", (button, event) => {
    const along = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if ((!along && !across) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const stop = stopOf(button);
    let to = find(stop);
    const place = (editor.state[to]?.stops.indexOf(stop) ?? 0) + (along ?? 0);
    if (across) {
      do to += across;
      while (editor.state[to]?.locked);
    }
    const length = editor.state[to]?.stops.length;
    if (length === undefined || place < 0 || (along && place >= length)) return;
    move(stop, to, Math.min(place, length));
  });

  each("[data-stop-list]", (list) => {
    Sortable.create(list, {
      group: "stops",
      direction: "vertical",
      forceFallback: true, // the browser's own dragging cannot start on a button everywhere
      fallbackTolerance: 4,
      delay: 200,
      delayOnTouchOnly: true, // a swipe still scrolls
      onStart: () => editor.hold(),
      onEnd: ({ item, to, newIndex }) => move(stopOf(item), routeOf(to), newIndex ?? 0),
    });
  });

  dragPins({
    started: () => editor.hold(),
    dropped(stop, event) {
      const under = event ? document.elementsFromPoint(event.clientX, event.clientY) : [];
      const target = under.find(
        (element) => element.closest("[data-route]:not(.dragged)") && !element.closest(".dragged"),
      );
      move(stop, target ? routeOf(target) : -1, "best");
    },
  });

  // On a large plan, this is the way to a route's stops.
  on("click", ".map [data-route]", async (shape) => {
    const route = editor.state[routeOf(shape)];
    if (route && !route.open) {
      route.open = true;
      await editor.show();
    }
    const shown =
      document.getElementById(`stop-${stopOf(shape)}`) ??
      document.getElementById(`lock-${routeOf(shape) + 1}`);
    shown?.focus();
  });
}
