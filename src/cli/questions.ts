/** What the commands share that ask a script's user something. */
import { type EditorOptions, InterruptError } from "../../mod.ts";
import { platform } from "../platform/current.ts";
import { FATAL_SIGNALS } from "../platform/deno/signals.ts";
import { editorOptions, userPlugins } from "./editor_options.ts";
import { type Arguments, UsageError } from "./usage.ts";

/** As `timeout` gives it. */
const TIMEOUT_STATUS = 124;

function hasControllingTerminal(): boolean {
  try {
    return platform.controllingTerminal().device.kind === "terminal";
  } catch {
    return false;
  }
}

function timeoutOf({ options: { timeout } }: Arguments): AbortSignal | undefined {
  if (timeout === undefined) return undefined;
  if (!/^\d{0,6}\.?\d+$/.test(timeout) || Number(timeout) > 1e6) {
    throw new UsageError(`--timeout takes a number of seconds, not ${JSON.stringify(timeout)}`);
  }
  return AbortSignal.timeout(Math.ceil(Number(timeout) * 1000));
}

/** With a keyboard, they draw on the controlling terminal wherever their output goes. `needsKeyboard` is set if the input is taken. */
export async function questionOptions(
  args: Arguments,
  command: string,
  needsKeyboard = false,
): Promise<EditorOptions & { signal?: AbortSignal }> {
  const options = editorOptions(args);
  const signal = timeoutOf(args);
  const canDraw = (needsKeyboard || Deno.stdin.isTerminal()) && hasControllingTerminal();
  if (needsKeyboard && !canDraw) throw new UsageError(`${command} needs a terminal`);
  if (!canDraw) return { ...options, signal };
  const isSecret = "password" in args.options || "mask" in args.options;
  return {
    ...options,
    signal,
    terminal: "tty",
    plugins: isSecret ? [] : await userPlugins(args, command),
  };
}

export async function statusOf(ask: () => Promise<number>): Promise<number> {
  try {
    return await ask();
  } catch (error) {
    if (error instanceof InterruptError) return 128 + FATAL_SIGNALS[error.signal];
    if (error instanceof DOMException && error.name === "TimeoutError") return TIMEOUT_STATUS;
    throw error;
  }
}
