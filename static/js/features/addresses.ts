// Lists of addresses, in the preview and on the Streets page. A place that is given is remembered by the
// server, so the page only has to be read again.
import { dragPins } from "../editing/pins";
import { each, on } from "../lib/dom";
import { part } from "../lib/part";
import { load } from "../lib/swap";
import { toast } from "../lib/toast";
import { forget, pickPlace, placeText, placeUnder, remember } from "../map/picker";

const addressOf = (button: Element) => button.closest<HTMLElement>("[data-address]")?.dataset.address ?? "";
const settled = () => document.querySelector<HTMLDetailsElement>("#settled-addresses");

async function readAgain(): Promise<void> {
  if (!document.querySelector("[data-preview]")) return location.reload();
  const open = settled()?.open;
  await load(location.href);
  settled()?.toggleAttribute("open", open ?? false);
  if (document.activeElement === document.body) {
    document.querySelector<HTMLElement>("#addresses :is([data-address] button, summary)")?.focus({
      preventScroll: true,
    });
  }
}

on("click", "[data-address] [data-remember]", async (button) => {
  if (await remember(addressOf(button), button.dataset.remember ?? "")) readAgain();
});
on("click", "[data-address] [data-forget]", async (button) => {
  if (await forget(addressOf(button))) readAgain();
});
on("click", "[data-address] [data-pick]", async (button) => {
  if (await pickPlace(addressOf(button))) readAgain();
});

each("[data-preview]", () =>
  dragPins({
    started: () => {},
    async dropped(stop, event) {
      if (!event) return;
      const address = JSON.parse(part("#addresses").dataset.pinAddresses ?? "{}")[stop];
      const place = placeUnder(part("#map"), event);
      if (!address || !place) toast("That stop has coordinates in the file, which win. Correct them below.");
      else if (await remember(address, placeText(place))) toast(`This place is remembered for ${address}.`);
      readAgain();
    },
  }),
);
each("[data-pin-addresses]", () => part("#places").toggleAttribute("data-drag-stops", true));
