// Keeps an element marked data-poll up to date, until the server sends it without the mark.
import { each } from "../lib/dom";
import { load } from "../lib/swap";

const pause = 1000;
const pauseAfterFailure = 10_000;

const scrollers = (id: string) => [...document.querySelectorAll(`#${id} :is(.table-scroll, .changes-list)`)];

each("[data-poll]", (element) => {
  const request = new AbortController();
  const poll = async () => {
    if (!element.isConnected) return;
    // Replacing what is being pressed would lose the click.
    if (document.hidden || element.matches(":active")) return void setTimeout(poll, pause);
    const places = scrollers(element.id).map(({ scrollLeft, scrollTop }) => ({
      left: scrollLeft,
      top: scrollTop,
    }));
    if (await load(element.dataset.poll ?? "", { signal: request.signal })) {
      for (const [index, scroller] of scrollers(element.id).entries()) scroller.scrollTo(places[index]);
    } else {
      setTimeout(poll, pauseAfterFailure);
    }
  };
  document.addEventListener("milkrun:swapped", () => element.isConnected || request.abort(), {
    signal: request.signal,
  });
  setTimeout(poll, pause);
});
