import { on } from "../lib/dom";
import { remember } from "../lib/preferences";

on("click", "[data-toggle-theme]", () => {
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
  root.dataset.theme = theme;
  remember("theme", theme);
});
