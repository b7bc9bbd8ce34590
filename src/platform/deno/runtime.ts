/** What a REPL needs to know of Deno, beside its inspector. */
import module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { types } from "node:util";
import { demand, isGranted } from "./permissions.ts";

export const {
  isProxy,
  isMap,
  isSet,
  isDate,
  isRegExp,
  isNativeError,
  isPromise,
  isTypedArray,
  isStringObject,
} = types;

export const BUILT_IN_MODULES: readonly string[] = module.builtinModules
  .filter((name) => name[0] !== "_").map((name) => name.replace(/^(node:)?/, "node:"));

/** A compiled program can import JavaScript from outside, but not TypeScript. */
export const IS_COMPILED: boolean = Deno.build.standalone;

/** Nothing on a runtime that cannot do it. */
export const stripTypes: ((code: string) => string) | undefined = "stripTypeScriptTypes" in module
  ? (code) => module.stripTypeScriptTypes(code, { mode: "transform" })
  : undefined;

export function hasKeyboard(): boolean {
  return Deno.stdin.isTerminal();
}

export function outputHasColour(): boolean {
  return Deno.stdout.isTerminal() && !Deno.noColor;
}

export function urlOfPath(path: string): string {
  return pathToFileURL(path).href;
}

export function pathOfUrl(url: string): string {
  return fileURLToPath(url);
}

export function writeFile(path: string, text: string, mayReplace: boolean): void {
  demand({ name: "write", path }, `writing ${path}`);
  Deno.writeTextFileSync(path, text, { createNew: !mayReplace });
}

/** A private folder, and the function that removes it. */
export function makeTempFolder(): [path: string, remove: () => void] {
  demand({ name: "write" }, "importing TypeScript into a compiled program");
  const path = Deno.makeTempDirSync({ prefix: "keyline-repl-" });
  return [path, () => Deno.removeSync(path, { recursive: true })];
}

/** For a package that reads a variable as it loads, which would ask for a permission. */
export async function withoutEnvironment<T>(load: () => Promise<T>): Promise<T> {
  if (isGranted({ name: "env" })) return await load();
  const { default: process } = await import("node:process");
  const { env } = process;
  process.env = {};
  try {
    return await load();
  } finally {
    process.env = env;
  }
}

/** Has `report` get what would have ended the process, until `signal` aborts. */
export function catchStrayErrors(report: (error: unknown) => void, signal: AbortSignal): void {
  const onError = (event: Event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    report(event instanceof ErrorEvent ? event.error : (event as PromiseRejectionEvent).reason);
  };
  for (const type of ["error", "unhandledrejection"]) {
    addEventListener(type, onError, { signal, capture: true });
  }
}
