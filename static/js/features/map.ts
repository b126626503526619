import { announceSwap, each } from "../lib/dom";
import { placeLabels } from "../map/labels";
import { showNames } from "../map/names";
import { drawScale } from "../map/scale";
import { hasStreets, tidyStreetNames } from "../map/streets";
import { drawTiles } from "../map/tiles";
import { MapView } from "../map/view";

each("[data-map]", (figure) => {
  // The server's own streets are on at first, since showing them tells no one else where the stops are.
  const toggle = figure.querySelector<HTMLElement>("[data-tiles]");
  if (toggle && hasStreets(figure)) {
    Object.assign(toggle, { ariaPressed: "true", hidden: false, title: "" });
  }
  const view = new MapView(figure, {
    moved: drawScale,
    settled: async () => {
      const ground = drawTiles(view);
      await showNames(view);
      placeLabels(view);
      await ground;
      tidyStreetNames(view);
    },
  });
  toggle?.addEventListener("click", () => {
    const buttons = document.querySelectorAll("[data-tiles]");
    const pressed = String(toggle.ariaPressed !== "true");
    for (const button of buttons) button.ariaPressed = pressed;
    announceSwap();
  });
});

// Labels are measured, so they are placed again once the font is there.
document.fonts.ready.then(announceSwap);
