import { on } from "../lib/dom";
import { openPrompt } from "../lib/prompt";

on<"click", HTMLAnchorElement>("click", "a[data-prompt]", (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  openPrompt(link.href);
});
