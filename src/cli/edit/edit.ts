/** `keyline edit`: the line editor on a file, with the whole screen. */
import type { Context } from "../../core/context.ts";
import { accessTo, type CommandReadOptions, ON_TERMINAL } from "../../editor/command_access.ts";
import { InterruptError, LineEditor } from "../../editor/line_editor.ts";
import type { EditorOptions } from "../../editor/options.ts";
import { reasonOf } from "../../host/errors.ts";
import { platform } from "../../platform/current.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import type { Terminal } from "../../terminal/terminal.ts";
import { fitWidth, showControls, textWidth } from "../../text/width.ts";
import { editorOptions } from "../editor_options.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import { type Arguments, UsageError } from "../usage.ts";
import { colourerFor } from "./colours.ts";
import { Document } from "./document.ts";
import { adaptWidgets, addFileKeys, goToLine, helpLine, leavingHint } from "./keys.ts";
import { stopWorker } from "./pattern/background.ts";
import { Saving } from "./saving.ts";
import { View } from "./view.ts";

/** The user has asked to leave with a failure, as for git to give up a commit. */
class Abandoned extends Error {}

function recoveryOffer(
  { editor: { keymaps } }: Context,
  { copies: { left: [left] } }: Document,
): string[] {
  const command = keymaps.isVi ? ":recover" : "ctrl-x r";
  return left ? [`${command} takes the unsaved text from earlier in ${left}`] : [];
}

function statusLine(context: Context, saving: Saving): string {
  const { line, modes, screen } = context;
  const { path, description } = saving.document;
  saving.watch(line);
  const mode = modes.isVi ? modes.base.slice(3).toUpperCase() : "";
  const place = `${line.lineNumber() + 1}:${line.cursor - line.lineStart() + 1}`;
  const right = ` ${[description, mode, place].filter(Boolean).join("  ")} `;
  const mark = saving.isModified(line, true) ? " [+]" : "";
  const room = Math.max(0, screen.columns - right.length - mark.length - 2);
  const left = ` ${fitWidth(path.length > room ? `…${path.slice(1 - room)}` : path, room)}${mark}`;
  return left + " ".repeat(Math.max(0, screen.columns - textWidth(left) - right.length)) + right;
}

/** After a hang-up nobody sees the terminal, but standard error may be going to a log. */
function tell({ device }: Terminal, message: string): void {
  device.write(message);
  try {
    if (device.isLocal && !Deno.stderr.isTerminal()) device.warn(message);
  } catch {
    // That is gone too.
  }
}

/** Edits until the user leaves, or else leaves a recovery file. Says whether the user left. */
export async function editDocument(
  document: Document,
  lineNumber: number,
  options: EditorOptions,
  terminal: Terminal,
  signal?: AbortSignal,
): Promise<boolean> {
  const warnings: string[] = [];
  const onTerminal = {
    ...options,
    history: false,
    suggest: false,
    mouse: true,
    handleSignals: false,
    onWarning: (warning: string) => warnings.push(warning),
    [ON_TERMINAL]: terminal,
  } as const;
  const editor = new LineEditor(onTerminal);
  const access = accessTo(editor);
  const saving = new Saving(document, terminal.clock);
  adaptWidgets(access.parts, saving);
  await access.ready();
  addFileKeys(access.parts);
  let context: Context | undefined;
  try {
    const readOptions: CommandReadOptions = {
      text: document.text,
      signal,
      modeIndicator: () => "",
      wholeScreen: {
        statusLine: (current) => statusLine(current, saving),
        helpLine: (current) => access.isBusy ? "working; ctrl-c stops it" : helpLine(current),
        numbersLines: () => access.parts.perEditor.get(View).numbersLines,
        spansIn: colourerFor(document.path, document.text),
      },
      prepare(current) {
        context = current;
        saving.markSaved(current.line);
        goToLine(current, lineNumber);
        if (current.editor.keymaps.isVi) current.modes.base = "vi-normal";
        current.decorations.say(
          [...warnings, ...recoveryOffer(current, document), leavingHint(current)].join("\n"),
        );
      },
    };
    await editor.read("", readOptions);
  } catch (error) {
    // Ctrl-c in a mode that does not bind it ends the read; the text is rescued below.
    if (!(error instanceof InterruptError)) throw error;
  } finally {
    stopWorker();
    const fate = context && saving.finish(context.line);
    if (fate) tell(terminal, `keyline: ${showControls(fate)}\n`);
  }
  if (saving.status) throw new Abandoned();
  return saving.status !== undefined;
}

/** Under xargs or in a pipeline, that is the controlling terminal. */
function usableTerminal(): Terminal {
  try {
    const terminal = platform.controllingTerminal();
    if (terminal.device.kind === "terminal") return terminal;
  } catch {
    // There is none.
  }
  throw new UsageError("edit needs a terminal");
}

export async function run(args: Arguments): Promise<number> {
  const path = args.operands.at(-1)!;
  const place = args.operands.length > 1 ? args.operands[0] : "+1";
  if (!/^\+\d*$/.test(place)) {
    throw new UsageError(
      `edit takes one file, after an optional +LINE, not ${JSON.stringify(place)}`,
    );
  }
  const options = editorOptions(args);
  let document;
  try {
    document = new Document(path);
  } catch (error) {
    throw new Error(`cannot edit ${path}: ${reasonOf(error)}`);
  }
  const terminal = usableTerminal();
  outliveFileSizeLimit();
  const stop = new AbortController();
  const signals = new FatalSignals((signal) => stop.abort(128 + signal));
  try {
    return await editDocument(
        document,
        place === "+" ? Infinity : Number(place),
        options,
        terminal,
        stop.signal,
      )
      ? 0
      : 128 + FATAL_SIGNALS.SIGHUP;
  } catch (error) {
    if (error instanceof Abandoned) return 1;
    if (stop.signal.aborted) return stop.signal.reason;
    throw error;
  } finally {
    await signals.dieIfInBackground();
  }
}
