// Dialogs and drop-down menus.
import { each, on } from "../lib/dom";

on("click", "[data-open]", (button) => {
  const dialog = document.getElementById(button.dataset.open ?? "");
  if (!(dialog instanceof HTMLDialogElement)) return;
  // A button with a name and a value fills in the dialog's field of that name.
  const field = dialog.querySelector<HTMLSelectElement>(`[name="${button.getAttribute("name")}"]`);
  if (field) {
    field.value = button.getAttribute("value") ?? "";
    field.dispatchEvent(new Event("change", { bubbles: true }));
  }
  dialog.showModal();
});
on("click", "[data-close]", (button) => button.closest("dialog")?.close());
each<HTMLDialogElement>("dialog[data-open-at-once]", (dialog) => dialog.showModal());

const openMenus = () => document.querySelectorAll<HTMLDetailsElement>(".menu[open]");

on("click", "html", (_, { target }) => {
  const toggled = (target as Element).closest(".menu > summary")?.parentElement;
  for (const menu of openMenus()) if (menu !== toggled) menu.open = false;
});

on("keydown", "html", (_, { key }) => {
  if (key !== "Escape") return;
  for (const menu of openMenus()) {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  }
});

// A menu hangs from the right edge of its button, which on a phone may put it off the screen.
each<HTMLDetailsElement>(".menu", (menu) => {
  menu.addEventListener("toggle", () => {
    const items = menu.querySelector<HTMLElement>(".menu-items");
    if (!items || !menu.open) return;
    items.style.translate = "";
    items.style.translate = `${Math.max(0, 16 - items.getBoundingClientRect().left)}px`;
  });
});
