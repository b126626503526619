// Runs before the first paint, so that a chosen theme never flashes the other one.
import { recall } from "./lib/preferences";

const theme = recall("theme");
if (theme) document.documentElement.dataset.theme = theme;
