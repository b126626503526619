import { announceSwap, each } from "../lib/dom";
import { placeLabels } from "../map/labels";
import { showNames } from "../map/names";
import { drawScale } from "../map/scale";
import { drawTiles } from "../map/tiles";
import { MapView } from "../map/view";

each("[data-map]", (figure) => {
  const view = new MapView(figure, {
    moved: drawScale,
    settled: async () => {
      drawTiles(view);
      await showNames(view);
      placeLabels(view);
    },
  });
  figure.querySelector("[data-tiles]")?.addEventListener("click", () => {
    const buttons = document.querySelectorAll("[data-tiles]");
    const pressed = String(buttons[0]?.ariaPressed !== "true");
    for (const button of buttons) button.ariaPressed = pressed;
    announceSwap();
  });
});

// Labels are measured, so they are placed again once the font is there.
document.fonts.ready.then(announceSwap);
