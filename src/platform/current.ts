/** The one place where the runtime is chosen. */
import { EMPTY_HOST } from "../host/empty_host.ts";
import { denoPlatform } from "./deno/platform.ts";
import { nodeProcess } from "./node/builtins.ts";
import { nodePlatform } from "./node/platform.ts";
import type { Platform } from "./platform.ts";

function choose(): Platform {
  if ("Deno" in globalThis) return denoPlatform();
  return typeof nodeProcess()?.getBuiltinModule === "function" ? nodePlatform() : BARE_PLATFORM;
}

function noTerminal(): never {
  throw new Error("there is no terminal here; give the editor one with the option `terminal`");
}

/** A browser, or any runtime with nothing but the web's APIs. */
const BARE_PLATFORM: Platform = {
  host: EMPTY_HOST,
  processTerminal: noTerminal,
  controllingTerminal: noTerminal,
  inspect: (value) =>
    value instanceof Object && !(value instanceof Error)
      ? JSON.stringify(value) ?? `${value}`
      : String(value),
};

export const platform: Platform = choose();
