// Dragging a stop on a map.
import { on } from "../lib/dom";
import { positionAt } from "../map/frame";

interface Listeners {
  started(): void;
  /** Called when the stop is let go, and without an event if the drag was called off. */
  dropped(stop: number, event?: PointerEvent): void;
}

/** How many pixels the pointer may stray in a click. */
const slack = 4;

export function dragPins(listeners: Listeners): void {
  on<"pointerdown", SVGGElement>("pointerdown", "[data-drag-stops] .map-stop", (pin, down) => {
    const map = pin.closest("[data-map]");
    if (!map || down.button !== 0) return;
    const home = pin.getAttribute("transform") ?? "";
    const drag = new AbortController();
    const options = { signal: drag.signal, passive: false };
    const move = (event: PointerEvent) => {
      if (!pin.classList.contains("dragged")) {
        if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < slack) return;
        pin.classList.add("dragged");
        listeners.started();
      }
      const { x, y } = positionAt(map, event.clientX, event.clientY);
      pin.setAttribute("transform", `translate(${x} ${y})`);
    };
    const end = (event?: PointerEvent) => {
      drag.abort();
      if (!pin.classList.contains("dragged")) return;
      if (!event) pin.setAttribute("transform", home);
      listeners.dropped(Number(pin.dataset.stop), event);
      pin.classList.remove("dragged");
    };
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", end, options);
    addEventListener("pointercancel", () => end(), options);
    addEventListener("keydown", ({ key }) => key === "Escape" && end(), options);
    addEventListener("touchmove", (event) => event.preventDefault(), options);
  });
}
