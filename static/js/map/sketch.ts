// A vast map is too slow to draw as SVG for each frame. While it moves, a canvas with its bare lines covers it.

interface Stroke {
  colour: string;
  width: number;
  path: Path2D;
}

const sketches = new WeakMap<Element, Stroke[]>();

/** Joins the lines of each colour into one path. Stops are drawn only where there are no routes. */
function strokesOf(content: Element): Stroke[] {
  const lines = content.querySelectorAll(".map-line");
  const byColour = new Map<string | null, Stroke>();
  for (const shape of lines.length > 0 ? lines : content.querySelectorAll(".map-dots")) {
    const stroke = byColour.get(shape.getAttribute("stroke")) ?? {
      colour: getComputedStyle(shape).stroke,
      width: lines.length > 0 ? 1 : 2,
      path: new Path2D(),
    };
    // A canvas leaves out lines of no length.
    stroke.path.addPath(new Path2D(shape.getAttribute("d")?.replaceAll("h0", "h.01")));
    byColour.set(shape.getAttribute("stroke"), stroke);
  }
  return [...byColour.values()];
}

/** Covers the map with a sketch. toScreen leads from the picture's units to the screen's. */
export function drawSketch(svg: SVGSVGElement, toScreen: DOMMatrix): void {
  const content = svg.querySelector(".map-content");
  const canvas = svg.parentElement?.querySelector("canvas") ?? document.createElement("canvas");
  const pen = canvas.getContext("2d");
  if (!content || !pen) return;
  const strokes = sketches.get(content) ?? strokesOf(content);
  sketches.set(content, strokes);
  const { left, top, width, height } = svg.getBoundingClientRect();
  if (!canvas.isConnected) svg.after(canvas);
  Object.assign(canvas, { width, height });
  pen.setTransform(new DOMMatrix().translate(-left, -top).multiply(toScreen));
  pen.lineJoin = "bevel";
  for (const stroke of strokes) {
    pen.strokeStyle = stroke.colour;
    pen.lineWidth = (0.99 * stroke.width) / toScreen.a; // lines under a pixel wide take a quicker way
    pen.lineCap = stroke.width > 1 ? "square" : "butt";
    pen.stroke(stroke.path);
  }
}
