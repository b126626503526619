// Puts HTML from the server into the page.
import { announceSwap } from "./dom";
import { toast } from "./toast";

/** Replaces each element of the page by the top-level element of html that has its id. */
export function swap(html: string): void {
  const template = document.createElement("template");
  template.innerHTML = html;
  const focused = document.activeElement?.id;
  for (const fresh of [...template.content.children]) {
    const old = document.getElementById(fresh.id);
    if (!old || redrawMap(old, fresh)) continue;
    for (const map of fresh.querySelectorAll("[data-map]")) {
      const shown = document.getElementById(map.id);
      if (shown && redrawMap(shown, map)) map.replaceWith(shown);
    }
    old.replaceWith(fresh);
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  announceSwap();
}

/** Gives a map new content and keeps its view, if the new one shows the same area. */
function redrawMap(old: Element, fresh: Element): boolean {
  const frame = old.getAttribute("data-frame");
  if (!frame || frame !== fresh.getAttribute("data-frame")) return false;
  for (const part of [".map-content", ".map-trunk-note", ".map-left-out-note"]) {
    const content = fresh.querySelector(part);
    if (content) old.querySelector(part)?.replaceWith(content);
  }
  old.querySelector("svg")?.setAttribute("aria-label", fresh.querySelector("svg")?.ariaLabel ?? "");
  return true;
}

/**
 * Fetches fragments and swaps them in, also those that come with a refusal. The request carries the
 * header Milkrun-Fragment. A redirect is followed as a page. Resolves to whether the answer was OK.
 */
export async function load(url: string, init: RequestInit = {}): Promise<boolean> {
  try {
    const headers = new Headers(init.headers);
    headers.set("Milkrun-Fragment", "true");
    const response = await fetch(url, { ...init, headers });
    const text = await response.text();
    if (response.redirected) location.assign(response.url);
    else if (/^<!doctype/i.test(text)) toast(errorOf(text));
    else swap(text);
    return response.ok;
  } catch {
    if (!init.signal?.aborted) toast("The server cannot be reached. Check the connection and try again.");
    return false;
  }
}

function errorOf(page: string): string {
  const message = new DOMParser().parseFromString(page, "text/html").getElementById("error-message");
  return message?.textContent ?? "That did not work. Reload the page and try again.";
}
