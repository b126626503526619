// Follows a run under way. A hidden tab lets go of its stream: a browser has only six to a server.
import { each } from "../lib/dom";
import { swap } from "../lib/swap";
import { toast } from "../lib/toast";

const retryAfter = 4000;

each("[data-events]", (run) => {
  let stream: EventSource | undefined;
  const follow = () => {
    stream?.close();
    if (document.hidden || !run.isConnected) return;
    const opened = new EventSource(run.dataset.events ?? "");
    stream = opened;
    opened.addEventListener("update", ({ data }) => swap(data));
    opened.addEventListener("end", ({ data }) => {
      opened.close();
      swap(data);
      const announcer = document.getElementById("announcer");
      if (announcer) announcer.textContent = document.querySelector("[data-announce]")?.textContent ?? "";
    });
    opened.addEventListener("error", () => {
      // The browser tries again by itself after a lost connection, but not after a refusal.
      if (opened.readyState === EventSource.CLOSED) setTimeout(recover, retryAfter);
    });
  };
  const recover = async () => {
    const page = await fetch(location.href).catch(() => null);
    if (page?.redirected || page?.status === 404) return location.reload();
    if (page?.ok)
      swap(
        new DOMParser().parseFromString(await page.text(), "text/html").querySelector("main")?.innerHTML ??
          "",
      );
    else toast("The server cannot be reached. The run is safe; this page keeps trying.");
    follow();
  };
  document.addEventListener("visibilitychange", follow);
  follow();
});
