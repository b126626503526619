// Forms are sent once, and those marked data-swap update the page in place.
import { each, on } from "../lib/dom";
import { load } from "../lib/swap";
import { toast } from "../lib/toast";

on<"submit", HTMLFormElement>("submit", "form[method=post]", async (form, event) => {
  if (event.defaultPrevented) return;
  if (form.ariaBusy === "true") return event.preventDefault();
  form.ariaBusy = "true";
  if (form.dataset.swap === undefined) return;
  event.preventDefault();
  const action = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
  await load(action, { method: "POST", body: new FormData(form, event.submitter) });
  form.ariaBusy = null;
});

// The Back button may bring a page back as it was left.
addEventListener("pageshow", () => {
  for (const form of document.forms) form.ariaBusy = null;
});

on<"change", HTMLInputElement>("change", "[data-submit-on-change]", (control) => {
  control.closest("form")?.requestSubmit();
});

// What a form last gave, such as a link, goes when its fields change.
on("change", "form[data-clears]", (form) => {
  document.getElementById(form.dataset.clears ?? "")?.replaceChildren();
});

each<HTMLInputElement>("input[data-focus]", (field) => field.select());

each("[data-back]", (button) => {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
});

on("click", "[data-copy]", async (button) => {
  const field = document.getElementById(button.dataset.copy ?? "");
  if (!(field instanceof HTMLInputElement)) return;
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    button.textContent = "Copied";
  } catch {
    // Browsers keep the clipboard from pages without TLS.
    if (document.execCommand("copy")) button.textContent = "Copied";
    else toast("The link is selected: copy it with your keyboard or menu.");
  }
});

each("form", (form) => form.querySelector<HTMLElement>("[aria-invalid=true]")?.focus());
