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
import { complain, print } from "./output.ts";
import * as read from "./read.ts";
import { type Arguments, UsageError } from "./usage.ts";

const BROKEN_PIPE_STATUS = 141;

/** The code of each command in `commands.ts`. */
const MODULES: Record<string, () => Promise<{ run(args: Arguments): Promise<number> }>> = {
  shell: () => import("./shell/shell.ts"),
  // Scripts start this one again and again, and one more file would cost them a millisecond.
  read: () => Promise.resolve(read),
  choose: () => import("./choose.ts"),
  confirm: () => import("./confirm.ts"),
  repl: () => import("./repl.ts"),
  edit: () => import("./edit/edit.ts"),
  wrap: () => import("./wrap/wrap.ts"),
  keys: () => import("./keys.ts"),
  bindings: () => import("./bindings.ts"),
  check: () => import("./check.ts"),
  import: () => import("./import/import.ts"),
  explain: () => import("./explain.ts"),
  widgets: () => import("./widgets.ts"),
  replay: () => import("./replay.ts"),
  history: () => import("./history.ts"),
  completions: () => import("./completions.ts"),
  help: () => import("./help.ts"),
};

async function main(args: string[]): Promise<number> {
  try {
    const { command, ...parsed } = parseCommandLine(args);
    if ("version" in parsed.options) print([`keyline ${VERSION}`]);
    else if ("help" in parsed.options) print((await import("./help.ts")).helpFor(command));
    else return await (await MODULES[command ?? "shell"]()).run(parsed);
    return 0;
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return BROKEN_PIPE_STATUS;
    complain(reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}

if (import.meta.main) Deno.exit(await main(Deno.args));
