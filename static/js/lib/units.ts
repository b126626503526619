// Distances come from the server in kilometres; those who prefer miles get them converted here.
import { recall } from "./preferences";

export const mile = { name: "mi", km: 1.609344 };

export const units = { miles: recall("units") === "miles" };

/** Returns the chosen unit's name and its length in kilometres. */
export function chosenUnit(): { name: string; km: number } {
  return units.miles ? mile : { name: "km", km: 1 };
}

/** Writes a figure as the server does. */
export function formatNumber(value: number): string {
  const digits = value < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 };
  return value.toLocaleString("en", { ...digits, useGrouping: value >= 10000 }).replaceAll(",", "\u202f");
}
