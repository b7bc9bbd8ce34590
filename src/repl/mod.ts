/**
 * A TypeScript console on a program's live objects, with the user's own keys. It needs `--allow-sys`.
 *
 * @example
 * ```ts
 * import { repl } from "@keyline/keyline/repl";
 *
 * const db = new Map([["ada", 36]]);
 * await repl({ context: { db }, prompt: "db> " });
 * ```
 *
 * @module
 */
// deno-lint-ignore-file no-import-prefix
import { runConsole } from "./console.ts";
import type { ReplCommand, ReplOptions } from "./options.ts";

export type { ReplCommand, ReplOptions };

/**
 * Reads and evaluates until the user leaves. What is declared stays in the global scope.
 *
 * @throws If `--allow-sys` is missing, or another REPL is open.
 */
export function repl(options: ReplOptions = {}): Promise<void> {
  return runConsole(options, {
    parser: () => import("npm:@babel/parser@7.29.21"),
    grammar: () => import("npm:@lezer/javascript@1.5.8"),
    stripper: () => import("npm:amaro@1.3.0"),
  });
}
