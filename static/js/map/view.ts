import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { type Point, positionAt } from "./frame";
import { drawSketch } from "./sketch";

interface Listeners {
  /** Called for every frame of a zoom or pan. */
  moved(view: MapView): void;
  /** Called once the view is at rest, and when its content changes. */
  settled(view: MapView): void;
}

const restAfter = 100;
const views = new Set<MapView>();
const panKeys: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const zoomKeys: Record<string, string> = { "+": "in", "=": "in", "-": "out", "0": "fit" };

/** Zooms and pans one map by mouse, touch, keyboard and buttons. */
export class MapView {
  /** The size of one screen pixel in the picture's units. */
  pixel = 1;
  readonly svg: SVGSVGElement;
  private transform = zoomIdentity;
  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.5, 400]);

  constructor(
    readonly figure: HTMLElement,
    private readonly listeners: Listeners,
  ) {
    this.svg = figure.querySelector("svg") as SVGSVGElement;
    this.zoom
      .filter((event) => this.takes(event))
      .on("zoom", (event: D3ZoomEvent<SVGSVGElement, unknown>) => this.follow(event.transform));
    select(this.svg).call(this.zoom);
    this.svg.addEventListener("keydown", (event) => this.press(event));
    for (const button of figure.querySelectorAll<HTMLElement>("[data-zoom]")) {
      button.addEventListener("click", () => this.step(button.dataset.zoom));
    }
    new ResizeObserver(() => this.settle()).observe(this.svg);
    views.add(this);
  }

  /** Returns the corners of what is on screen, in the picture's units. */
  visible(): [Point, Point] {
    const box = this.svg.getBoundingClientRect();
    return [positionAt(this.figure, box.left, box.top), positionAt(this.figure, box.right, box.bottom)];
  }

  /** Draws the view at rest. */
  settle(): void {
    if (!this.figure.matches(".moving") && this.draw(false)) this.listeners.settled(this);
  }

  private draw(roughly: boolean): boolean {
    const fitted = this.svg.getScreenCTM();
    if (!fitted?.a || !this.svg.clientWidth) return false;
    const { x, y, k } = this.transform;
    this.pixel = 1 / (fitted.a * k);
    if (roughly) {
      drawSketch(this.svg, DOMMatrix.fromMatrix(fitted).translate(x, y).scale(k));
    } else {
      this.svg.style.setProperty("--pixel", String(this.pixel));
      this.svg.querySelector(".map-view")?.setAttribute("transform", this.transform.toString());
      this.figure.classList.toggle("zoomed", k > 1);
    }
    this.listeners.moved(this);
    return true;
  }

  /** Leaves the wheel and a single finger to scroll the page, until the map is in use. */
  private takes(event: MouseEvent | TouchEvent): boolean {
    if (event.type === "wheel") return event.ctrlKey || event.metaKey || document.activeElement === this.svg;
    if ((event.target as Element).closest("[data-no-pan], [data-drag-stops] .map-stop")) return false;
    if ("touches" in event) return event.touches.length > 1 || this.transform.k > 1;
    this.svg.focus({ preventScroll: true, focusVisible: false });
    return event.button === 0;
  }

  private follow(transform: ZoomTransform): void {
    if (transform === this.transform) return;
    this.transform = transform;
    this.figure.classList.add("moving");
    this.draw(this.figure.matches(".vast"));
    this.settleAtRest(transform);
    const group = this.figure.dataset.zoomGroup;
    for (const other of views) {
      if (group && other.figure.dataset.zoomGroup === group && other.transform !== transform) {
        other.zoom.transform(select(other.svg), transform);
      }
    }
  }

  /** Waits for frames as well as for time: on a slow device one frame may outlast the wait. */
  private async settleAtRest(transform: ZoomTransform): Promise<void> {
    await new Promise((waited) => setTimeout(waited, restAfter));
    for (let frame = 0; frame < 3 && transform === this.transform; frame++)
      await new Promise(requestAnimationFrame);
    if (transform !== this.transform) return;
    this.figure.classList.remove("moving");
    this.settle();
  }

  private step(action: string | undefined): void {
    if (action === "fit") this.zoom.transform(select(this.svg), zoomIdentity);
    else this.zoom.scaleBy(select(this.svg), action === "in" ? 1.8 : 1 / 1.8);
  }

  private press(event: KeyboardEvent): void {
    const pan = panKeys[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) this.zoom.translateBy(select(this.svg), pan[0] * 60 * this.pixel, pan[1] * 60 * this.pixel);
    else if (event.key in zoomKeys) this.step(zoomKeys[event.key]);
    else return;
    event.preventDefault();
  }
}

function settleAll(): void {
  for (const view of views) {
    if (view.figure.isConnected) view.settle();
    else views.delete(view);
  }
}

document.addEventListener("milkrun:swapped", settleAll);
// Paper has another width, which a ResizeObserver is not told of.
matchMedia("print").addEventListener("change", settleAll);
