// The way between a map's picture and coordinates. It mirrors templates/internal/geo.

export interface Point {
  x: number;
  y: number;
}

/** A flat position p is drawn at (p - origin) * scale. Real places are flat in Web Mercator's unit square. */
export function frameOf(map: Element): { origin: Point; scale: number } {
  const [x, y, scale] = JSON.parse(map.getAttribute("data-frame") ?? "[0,0,1]");
  return { origin: { x, y }, scale };
}

/** Returns the position in the picture under a point of the screen, at any zoom. */
export function positionAt(map: Element, clientX: number, clientY: number): Point {
  const toScreen = map.querySelector<SVGGElement>(".map-view")?.getScreenCTM();
  return new DOMPoint(clientX, clientY).matrixTransform(toScreen?.inverse());
}

/** Returns x and y, or longitude and latitude, of a position in the picture; null on a schematic map. */
export function coordinatesOf(map: Element, position: Point): Point | null {
  const { origin, scale } = frameOf(map);
  const x = origin.x + position.x / scale;
  const y = origin.y + position.y / scale;
  switch (map.getAttribute("data-map")) {
    case "planar":
      return { x, y: -y };
    case "mercator":
      return {
        x: (x - Math.floor(x)) * 360 - 180,
        y: (Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) * 180) / Math.PI,
      };
    default:
      return null;
  }
}

/** Returns the position in the picture of a longitude and a latitude. */
export function positionOf(map: Element, place: Point): Point {
  const { origin, scale } = frameOf(map);
  const x = place.x / 360 + 0.5;
  const y = 0.5 - Math.asinh(Math.tan((place.y * Math.PI) / 180)) / (2 * Math.PI);
  return { x: (x - origin.x) * scale, y: (y - origin.y) * scale };
}
