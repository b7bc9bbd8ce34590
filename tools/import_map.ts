/**
 * Prints the Deno flag that makes `@std/*` resolve on this machine: the map named by
 * `KEYLINE_IMPORT_MAP`, the offline adapters, or JSR.
 * @module
 */
import { resolve } from "node:path";

/** The checkout's top folder. */
export const ROOT: string = resolve(import.meta.dirname!, "..");

const CONFIG = resolve(ROOT, "deno.json");
export const OFFLINE_MAP: string = resolve(ROOT, "tools/offline/import_map.json");
const CACHED_ANSWER = resolve(ROOT, ".cache/registry");
const PROBE_TIMEOUT_MS = 20_000;

async function canResolveJsr(): Promise<boolean> {
  const modules = ["@std/assert", "@std/streams/text-line-stream"];
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", `--config=${CONFIG}`, modules.map((name) => `import "${name}";`).join("")],
    signal: AbortSignal.timeout(PROBE_TIMEOUT_MS),
  }).output();
  return success;
}

async function isOffline(): Promise<boolean> {
  if (Deno.env.get("KEYLINE_OFFLINE") === "1") return true;
  const cached = await Deno.readTextFile(CACHED_ANSWER).catch(() => undefined);
  if (cached) return cached === "offline";
  const offline = !await canResolveJsr();
  if (offline) {
    console.error("keyline: JSR is out of reach; using tools/offline (delete .cache to retry)");
  }
  try {
    await Deno.mkdir(resolve(CACHED_ANSWER, ".."), { recursive: true });
    await Deno.writeTextFile(CACHED_ANSWER, offline ? "offline" : "jsr");
  } catch {
    // A read-only checkout just asks again next time.
  }
  return offline;
}

/** The `--import-map` or `--config` flag to give Deno. */
export async function importFlag(): Promise<string> {
  const named = Deno.env.get("KEYLINE_IMPORT_MAP");
  if (named) return `--import-map=${resolve(Deno.env.get("INIT_CWD") ?? ".", named)}`;
  return await isOffline() ? `--import-map=${OFFLINE_MAP}` : `--config=${CONFIG}`;
}

if (import.meta.main) console.log(await importFlag());
