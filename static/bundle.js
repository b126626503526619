// Bundles every script in js/features and every style sheet in css into dist, which Go embeds.
import { copyFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const root = import.meta.dirname;
const outdir = join(root, "dist");

function filesIn(folder, extension) {
  const names = readdirSync(join(root, folder), { recursive: true });
  return names
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => JSON.stringify(`./${folder}/${name}`));
}

function bundle(name, loader, lines, options) {
  return build({
    stdin: { contents: lines.join("\n"), resolveDir: root, loader },
    outfile: join(outdir, name),
    bundle: true,
    minify: true,
    target: ["chrome120", "firefox121", "safari17.5"],
    logLevel: "warning",
    ...options,
  });
}

for (const name of readdirSync(outdir).filter((name) => name !== "README.md")) {
  rmSync(join(outdir, name), { recursive: true });
}
const scripts = filesIn("js/features", ".ts").map((path) => `import ${path};`);
const sheets = filesIn("css", ".css").map((path) => `@import ${path};`);
await Promise.all([
  bundle("app.js", "ts", scripts, { format: "esm" }),
  bundle("theme.js", "ts", ['import "./js/theme.ts";'], { format: "iife" }),
  bundle("app.css", "css", sheets, { loader: { ".woff2": "file" } }),
]);
copyFileSync(join(root, "icon.svg"), join(outdir, "icon.svg"));
