// The date and the printing of drivers' sheets.
import { each, on } from "../lib/dom";
import { streetsArrived } from "../map/streets";

// The server's day need not be the dispatcher's.
each<HTMLInputElement>("input[data-today]", (field) => {
  const now = new Date();
  field.valueAsDate = new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
});

// A date that is typed changes with each digit, so it is sent once the typing pauses.
let timer: number | undefined;
on<"change", HTMLInputElement>("change", ".sheet-day input", (field) => {
  clearTimeout(timer);
  if (field.checkValidity()) timer = setTimeout(() => field.form?.requestSubmit(), 700);
});

on("click", "[data-print]", () => streetsArrived().then(print));

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll<HTMLDetailsElement>("[data-prints-open]"))
    details.open = true;
});
