// The dialog in which someone gives the place of an address, which is then remembered.
import { on } from "../lib/dom";
import { part } from "../lib/part";
import { load } from "../lib/swap";
import { toast } from "../lib/toast";
import { coordinatesOf, type Point, positionAt, positionOf } from "./frame";
import { svgElement } from "./svg";

export const placeText = ({ x, y }: Point) => `${y.toFixed(6)}, ${x.toFixed(6)}`;

function readPlace(text: string): Point | undefined {
  const [y = Number.NaN, x = Number.NaN, ...more] = text.split(",").map((half) => Number(half.trim() || "-"));
  return more.length === 0 && Math.abs(y) <= 90 && Math.abs(x) <= 180 ? { x, y } : undefined;
}

export function placeUnder(
  map: Element,
  { clientX, clientY }: Pick<MouseEvent, "clientX" | "clientY">,
): Point | null {
  return coordinatesOf(map, positionAt(map, clientX, clientY));
}

const post = (url: string, fields: Record<string, string>) =>
  load(url, { method: "POST", body: new URLSearchParams(fields) });

export const remember = (address: string, place: string) => post("/places", { address, place });
export const forget = (address: string) => post("/places/forget", { address });

/** Returns the place of an address, and asks for it unless its match is one that will do. */
export async function findPlace(address: string, willDo = ["house", "street"]): Promise<Point | undefined> {
  const response = await fetch(`/places/find?${new URLSearchParams({ address })}`).catch(() => undefined);
  const found = response?.ok && !response.redirected ? await response.json() : {};
  if (!willDo.includes(found.match)) return pickPlace(address);
  if (found.note) toast(found.note);
  return { x: found.lon, y: found.lat };
}

/** Resolves once the dialog is closed, and to a place only if that was chosen. */
export async function pickPlace(address: string): Promise<Point | undefined> {
  if (document.getElementById("place-picker")) return undefined;
  document.body.append(Object.assign(document.createElement("div"), { id: "place-picker" }));
  await load(`/places/pick?${new URLSearchParams({ address })}`);
  const dialog = part("#place-picker");
  const place = dialog instanceof HTMLDialogElement ? await ask(dialog, address) : undefined;
  dialog.remove();
  return place;
}

function ask(dialog: HTMLDialogElement, address: string): Promise<Point | undefined> {
  let chosen: Point | undefined;
  dialog.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (event.target === part("#place-search")) {
      const search = part<HTMLInputElement>("#place-search input").value;
      if (await load(`/places/pick?${new URLSearchParams({ address, search })}`)) showPin();
      return;
    }
    const place = readPlace(field().value);
    part("#place-mistake").textContent = place
      ? ""
      : "Click the map, or type a latitude and a longitude, such as 50.8503, 4.3517.";
    if (!place) return;
    if (await remember(address, placeText(place))) chosen = place;
    dialog.close();
  });
  dialog.showModal();
  showPin();
  field().form?.querySelector<HTMLElement>(".primary")?.focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(chosen)));
}

const field = () => part<HTMLInputElement>("#picked-place");

function showPin(): void {
  const map = part("#place-map");
  const place = readPlace(field().value);
  const pin = map.querySelector(".place-pin") ?? newPin(map);
  pin.toggleAttribute("hidden", !place);
  if (place) {
    const { x, y } = positionOf(map, place);
    pin.setAttribute("transform", `translate(${x} ${y})`);
  }
  for (const button of document.querySelectorAll<HTMLElement>("[data-candidate]")) {
    button.ariaPressed = String(button.dataset.candidate === field().value);
  }
}

function newPin(map: Element): Element {
  const pin = svgElement("g", { class: "place-pin", "data-no-pan": "" });
  const shape = "M0 0C-3-8-11-13-11-22a11 11 0 0 1 22 0C11-13 3-8 0 0zM0-26a4 4 0 0 0 0 8 4 4 0 0 0 0-8z";
  pin.append(svgElement("path", { class: "pin", d: shape }));
  map.querySelector(".map-view")?.append(pin);
  return pin;
}

function movePin(place: string | undefined): void {
  if (place) field().value = place;
  showPin();
}

function moveTo(clientX: number, clientY: number): void {
  const place = placeUnder(part("#place-map"), { clientX, clientY });
  if (place) movePin(placeText(place));
}

on("input", "#picked-place", showPin);
on("click", "[data-candidate]", ({ dataset }) => movePin(dataset.candidate));
on("click", "#place-map > svg", (_, { target, clientX, clientY }) => {
  const mark = (target as Element).closest<SVGElement>(".map-stop, .place-pin");
  const candidates = document.querySelectorAll<HTMLElement>("[data-candidate]");
  if (mark) movePin(candidates[Number(mark.dataset.stop)]?.dataset.candidate);
  else moveTo(clientX, clientY);
});
on<"pointerdown", SVGGElement>("pointerdown", ".place-pin", (pin, down) => {
  // The pin is held by its head, and its tip is the place.
  const tip = new DOMPoint().matrixTransform(pin.getScreenCTM() ?? undefined);
  const drag = new AbortController();
  const options = { signal: drag.signal, passive: false };
  const follow = ({ clientX, clientY }: PointerEvent) =>
    moveTo(tip.x + clientX - down.clientX, tip.y + clientY - down.clientY);
  pin.setPointerCapture(down.pointerId);
  pin.addEventListener("pointermove", follow, options);
  pin.addEventListener("touchmove", (event) => event.preventDefault(), options);
  pin.addEventListener("lostpointercapture", () => drag.abort(), options);
});
