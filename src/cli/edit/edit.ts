/** `keyline edit`. */
import { reasonOf } from "../../host/errors.ts";
import { systemClock } from "../../keys/clock.ts";
import { platform } from "../../platform/current.ts";
import { writeAll } from "../../platform/deno/files.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { editorOptions, userPlugins } from "../editor_options.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import { type Arguments, UsageError } from "../usage.ts";
import { Desk } from "./desk.ts";
import { FILE_LIMIT, PIPED } from "./document.ts";
import type { OpenFile } from "./file.ts";
import { type Place, placesIn } from "./places.ts";
import { EditSession, tell } from "./session.ts";

/** Under xargs or in a pipeline, that is the controlling terminal. */
function controllingTerminal(): Terminal | undefined {
  try {
    const terminal = platform.controllingTerminal();
    return terminal.device.kind === "terminal" ? terminal : undefined;
  } catch {
    return undefined;
  }
}

/** A terminal has nothing to give but keys. */
async function standardInput(): Promise<Uint8Array> {
  const pieces: BlobPart[] = [];
  let length = 0;
  for await (
    const piece of Deno.stdin.isTerminal()
      ? []
      : Deno.stdin.readable.values({ preventCancel: true })
  ) {
    length += piece.length;
    if (length > FILE_LIMIT) throw new Error(`the input is over ${FILE_LIMIT >> 20} MiB`);
    pieces.push(piece);
  }
  return await new Blob(pieces).bytes();
}

/** One that cannot be edited is passed over, unless none can. */
async function openAll(desk: Desk, places: Place[]): Promise<string[]> {
  const input = places.some(({ path }) => path === PIPED) ? await standardInput() : undefined;
  const problems = places.flatMap((place) => {
    try {
      desk.open(place, input);
      return [];
    } catch (error) {
      return [reasonOf(error)];
    }
  });
  if (desk.files.length === 0) throw new Error(problems[0]);
  return problems;
}

/** Prints what was last saved of standard input, and says whether it could. */
function passOn({ saving }: OpenFile, terminal: Terminal): boolean {
  try {
    for (const bytes of saving.document.output!) writeAll(Deno.stdout, bytes);
    saving.finish(true);
    return true;
  } catch (error) {
    tell(
      terminal,
      [`cannot write the output: ${reasonOf(error)}`, saving.rescue()].filter(Boolean).join("; "),
    );
    return false;
  }
}

export async function run(args: Arguments): Promise<number> {
  const options = editorOptions(args);
  const terminal = controllingTerminal();
  const desk = new Desk(terminal?.clock ?? systemClock, "read-only" in args.options);
  const problems = await openAll(desk, placesIn(args.operands));
  if (!terminal) {
    for (const file of desk.files) file.close();
    throw new UsageError("edit needs a terminal");
  }
  options.plugins = await userPlugins(args, "edit", (problem) => problems.push(problem));
  outliveFileSizeLimit();
  const stop = new AbortController();
  const signals = new FatalSignals((signal) => {
    // While a child has the terminal, ctrl-c and ctrl-\ are for that.
    const isOfKey = signal === FATAL_SIGNALS.SIGINT || signal === FATAL_SIGNALS.SIGQUIT;
    if (!isOfKey || terminal.isTaken) stop.abort(128 + signal);
  });
  try {
    const session = new EditSession(desk, { ...options, terminal: "tty" }, terminal, problems);
    if (!await session.run(stop.signal)) return 128 + FATAL_SIGNALS.SIGHUP;
    if (desk.isAbandoned) desk.piped?.saving.finish(false);
    return desk.isAbandoned || desk.piped && !passOn(desk.piped, terminal) ? 1 : 0;
  } catch (error) {
    if (stop.signal.aborted) return stop.signal.reason;
    throw error;
  } finally {
    await signals.dieIfInBackground();
  }
}
