// The street map: the server's own where it has one, and else tiles. Only what is in view is loaded,
// and only while the toggle is on.
import { toast } from "../lib/toast";
import { frameOf } from "./frame";
import { drawStreets, hasStreets } from "./streets";
import { svgElement } from "./svg";
import type { MapView } from "./view";

const tilePixels = 256;
const deepestLevel = 19;

export async function drawTiles(view: MapView): Promise<void> {
  const toggle = view.figure.querySelector<HTMLElement>("[data-tiles]");
  const layer = view.svg.querySelector(".map-tiles");
  if (!toggle || !layer) return;
  const [shown, own] = [toggle.ariaPressed === "true", hasStreets(view.figure)];
  const address = shown && !own ? toggle.dataset.tiles : undefined;
  view.figure.querySelector("[data-tile-credit]")?.toggleAttribute("hidden", !address && !(shown && own));
  const wanted = address ? tilesInView(view, address) : new Map<string, Tile>();
  for (const image of [...layer.children]) {
    if (!wanted.delete(image.getAttribute("data-tile") ?? "")) image.remove();
  }
  for (const [key, tile] of wanted) {
    const image = svgElement("image", { ...tile, "data-tile": key });
    image.addEventListener("error", () =>
      toast("The street map cannot be loaded. The plan does not need it."),
    );
    layer.append(image);
  }
  await drawStreets(view, shown && own);
}

type Tile = { href: string; x: number; y: number; width: number; height: number };

function tilesInView(view: MapView, address: string): Map<string, Tile> {
  const { origin, scale } = frameOf(view.figure);
  const level = Math.max(0, Math.min(Math.round(Math.log2(scale / view.pixel / tilePixels)), deepestLevel));
  const count = 2 ** level;
  const size = scale / count;
  const [low, high] = view.visible();
  const index = (position: number, start: number) => Math.floor(start * count + position / size);
  const tiles = new Map<string, Tile>();
  for (
    let row = Math.max(index(low.y, origin.y), 0);
    row <= Math.min(index(high.y, origin.y), count - 1);
    row++
  ) {
    for (let column = index(low.x, origin.x); column <= index(high.x, origin.x); column++) {
      // Past the date line the columns start again.
      const wrapped = ((column % count) + count) % count;
      tiles.set(`${level}/${column}/${row}`, {
        href: address
          .replace("{z}", String(level))
          .replace("{x}", String(wrapped))
          .replace("{y}", String(row)),
        x: (column - origin.x * count) * size,
        y: (row - origin.y * count) * size,
        width: size,
        height: size,
      });
    }
  }
  return tiles;
}
