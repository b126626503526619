import { each } from "../lib/dom";

each<HTMLTimeElement>("time[datetime]", (time) => {
  const moment = new Date(time.dateTime);
  if (time.dataset.timeOnly !== undefined) {
    time.textContent = moment.toLocaleTimeString(undefined, { timeStyle: "short" });
    return;
  }
  const year = moment.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  time.textContent = moment.toLocaleString(undefined, {
    year,
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
});
