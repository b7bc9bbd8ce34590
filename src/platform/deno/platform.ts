import { systemClock } from "../../keymap/clock.ts";
import { Terminal } from "../../terminal/terminal.ts";
import type { Platform } from "../platform.ts";
import { denoHost } from "./host.ts";
import { StdioDevice } from "./stdio.ts";

const PROCESS_TERMINAL = Symbol.for("keyline.terminal.2");

/**
 * The terminal of this process. A pending read and typed-ahead keys belong to stdin, not to any
 * one editor, so this is kept on stdin itself.
 */
function processTerminal(): Terminal {
  const stdin = Deno.stdin as { [PROCESS_TERMINAL]?: Terminal };
  return stdin[PROCESS_TERMINAL] ??= new Terminal(new StdioDevice(), systemClock);
}

export const denoPlatform: Platform = {
  host: denoHost,
  processTerminal,
  inspect: (value, colors) => Deno.inspect(value, { colors }),
};
