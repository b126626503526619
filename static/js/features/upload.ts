// A file dropped anywhere on a page with a drop zone goes into that zone's field.
import { on } from "../lib/dom";
import { toast } from "../lib/toast";

const maxBytes = 64 << 20;

function zoneFor(event: DragEvent): HTMLElement | null {
  return event.dataTransfer?.types.includes("Files") ? document.querySelector("[data-drop-zone]") : null;
}

document.addEventListener("dragover", (event) => {
  const zone = zoneFor(event);
  if (!zone) return;
  event.preventDefault();
  zone.classList.add("dragging");
});

document.addEventListener("dragleave", (event) => {
  if (!event.relatedTarget) zoneFor(event)?.classList.remove("dragging");
});

document.addEventListener("drop", (event) => {
  const zone = zoneFor(event);
  const field = zone?.querySelector("input");
  if (!zone || !field || !event.dataTransfer) return;
  event.preventDefault();
  zone.classList.remove("dragging");
  if (event.dataTransfer.files.length > 1) return toast("Drop one file. A distance table can be added next.");
  field.files = event.dataTransfer.files;
  field.dispatchEvent(new Event("change", { bubbles: true }));
});

// The server refuses a larger file before reading it, which some browsers show as a broken connection.
document.addEventListener(
  "change",
  (event) => {
    const field = event.target;
    if (!(field instanceof HTMLInputElement) || field.type !== "file") return;
    const size = field.files?.[0]?.size;
    const own = Number(field.dataset.maxBytes);
    if (size !== undefined && size <= (own || maxBytes)) return;
    event.stopPropagation();
    field.value = "";
    if (size) toast(`That file is past the limit of ${own / 1e6 || maxBytes >> 20} MB.`);
  },
  { capture: true },
);

// After Back, choosing the same file again must still count as a change.
on<"click", HTMLInputElement>("click", "input[type=file][data-submit-on-change]", (field) => {
  field.value = "";
});
