// Starts the built binary, on a free port and an empty database.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const binary = process.env.MILKRUN_BINARY ?? join(import.meta.dirname, "../../../bin/milkrun");

/** Serves a handler on loopback. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, close };
}

/** Stands in for the street map's server, and records what it is asked. */
async function startTiles() {
  const requests = [];
  const server = await listen((request, response) => {
    requests.push({ path: request.url, referer: request.headers.referer });
    response.setHeader("Content-Type", "image/svg+xml");
    response.end(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path d="M0 0h8v8H0z" fill="#e8e4da"/>
      <path d="M0 4h8M4 0v8" stroke="#fff" stroke-width=".2"/></svg>`);
  });
  return { ...server, requests };
}

async function launch(url, database, env) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("MILKRUN_"));
  const child = spawn(binary, ["serve", "--addr", new URL(url).host, "--db", database], {
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  await once(child, "spawn");
  const exited = once(child, "exit");
  while (!(await fetch(`${url}/healthz`).catch(() => null))?.ok) {
    if (child.exitCode !== null) throw new Error(`The server did not start:\n${log}`);
    await sleep(50);
  }
  return () => child.kill() && exited;
}

export async function startServer(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), "milkrun-"));
  const tiles = await startTiles();
  const { url, close } = await listen();
  await close();
  const env = { MILKRUN_TILE_URL: `${tiles.url}/{z}/{x}/{y}.png`, ...settings };
  const start = () => launch(url, join(folder, "test.db"), env);
  let stop = await start();

  async function api(path, body) {
    const raw = typeof body === "string" || body instanceof Uint8Array;
    const headers = raw ? {} : { "Content-Type": "application/json" };
    if (env.MILKRUN_PASSWORD) headers.Authorization = `Bearer ${env.MILKRUN_PASSWORD}`;
    const request = body === undefined ? {} : { method: "POST", body: raw ? body : JSON.stringify(body) };
    const response = await fetch(`${url}/api/v1${path}`, { headers, ...request });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return response.json();
  }

  return {
    url,
    tiles,
    /** Calls the JSON API: a GET, or a POST if there is a body. */
    api,
    /** Stores an instance, given as an object or a file's content, and returns its id. */
    addInstance: async (file, query = "") => (await api(`/instances${query}`, file)).id,
    /** Runs an instance to its end, and returns the run's id. */
    async solve(instanceID, options = {}) {
      const { id } = await api("/runs", { instance_id: instanceID, ...options });
      while (["queued", "running"].includes((await api(`/runs/${id}`)).state)) await sleep(100);
      return id;
    },
    async restart() {
      await stop();
      stop = await start();
    },
    async close() {
      await stop();
      await tiles.close();
      rmSync(folder, { recursive: true });
    },
  };
}
