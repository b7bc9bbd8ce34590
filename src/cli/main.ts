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
import { reasonOf } from "../host/errors.ts";
import { VERSION } from "../version.ts";
import { parseCommandLine } from "./arguments.ts";
import { COMMANDS } from "./commands.ts";
import { print } from "./output.ts";
import { UsageError } from "./usage.ts";

const BROKEN_PIPE_STATUS = 141;

async function main(args: string[]): Promise<number> {
  try {
    const { command, ...parsed } = parseCommandLine(args);
    if ("version" in parsed.options) print([`keyline ${VERSION}`]);
    else if ("help" in parsed.options) print((await import("./help.ts")).helpFor(command));
    else return await (await COMMANDS[command ?? "shell"].load()).run(parsed);
    return 0;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return BROKEN_PIPE_STATUS;
    const { showControls } = await import("../text/width.ts");
    console.error(`keyline: ${showControls(reasonOf(error))}`);
    return error instanceof UsageError ? 2 : 1;
  }
}

if (import.meta.main) Deno.exit(await main(Deno.args));
