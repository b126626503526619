// Keeps an element marked data-watch up to date. The server answers 204 until there is news.
import { each } from "../lib/dom";
import { swap } from "../lib/swap";
import { toast } from "../lib/toast";

/** Replacing what is being pressed or typed into would lose it. */
function inUse(element: HTMLElement): boolean {
  const typedInto = (field: HTMLInputElement) => field.value !== field.defaultValue;
  return element.matches(":active") || [...element.querySelectorAll("input")].some(typedInto);
}

async function refresh(element: HTMLElement): Promise<void> {
  const response = await fetch(element.dataset.watch ?? "", { headers: { "Milkrun-Fragment": "true" } });
  if (response.redirected || response.status === 404) return location.reload();
  if (response.status !== 200) return;
  const html = await response.text();
  if (!element.isConnected) return;
  if (element.dataset.watchNews) toast(element.dataset.watchNews);
  if (!inUse(element)) swap(html);
}

each("[data-watch]", (element) => {
  const ended = new AbortController();
  let busy = false;
  const look = async () => {
    if (!element.isConnected) return ended.abort();
    if (document.hidden || busy) return;
    busy = true;
    // A phone loses its signal often, and the next look may get through.
    await refresh(element).catch(() => {});
    busy = false;
  };
  const timer = setInterval(look, 1000 * Number(element.dataset.watchSeconds));
  ended.signal.addEventListener("abort", () => clearInterval(timer));
  document.addEventListener("visibilitychange", look, { signal: ended.signal });
  addEventListener("online", look, { signal: ended.signal });
});
