/**
 * The `keyline` command.
 *
 * @example
 * ```sh
 * deno run -A jsr:@keyline/keyline/cli read -p "Name: "
 * ```
 *
 * @module
 */
import { runCommandLine } from "./run.ts";

if (import.meta.main) Deno.exit(await runCommandLine(Deno.args));
