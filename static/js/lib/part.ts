/** Finds an element that the page always has. */
export function part<Match extends Element = HTMLElement>(selector: string): Match {
  return document.querySelector(selector) as Match;
}
