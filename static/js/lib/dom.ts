// Small helpers that every feature uses. Pages swap fragments in, so listeners sit on the document.

/** Calls the handler for events inside any element that matches, now or later. */
export function on<Type extends keyof DocumentEventMap, Match extends Element = HTMLElement>(
  type: Type,
  selector: string,
  handler: (match: Match, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, (event) => {
    const match = event.target instanceof Element ? event.target.closest<Match>(selector) : null;
    if (match) handler(match, event);
  });
}

/** Calls setUp once for each element that matches, now or when it is added. */
export function each<Match extends Element = HTMLElement>(
  selector: string,
  setUp: (match: Match) => void,
): void {
  const seen = new WeakSet<Element>();
  const scan = () => {
    for (const match of document.querySelectorAll<Match>(selector)) {
      if (!seen.has(match)) {
        seen.add(match);
        setUp(match);
      }
    }
  };
  document.addEventListener("milkrun:swapped", scan);
  scan();
}

/** Tells the features that new elements are on the page. */
export function announceSwap(): void {
  document.dispatchEvent(new Event("milkrun:swapped"));
}
