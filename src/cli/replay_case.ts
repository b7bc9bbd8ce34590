/** Runs keystrokes through a fresh editor, by the same path as a real terminal's. */
import type { Context } from "../core/context.ts";
import { contextOf } from "../core/line_handles.ts";
import type { Plugin } from "../core/plugin.ts";
import { type Dialect, dialectNamed, type PresetName } from "../dialects/registry.ts";
import { accessTo, ON_TERMINAL } from "../editor/command_access.ts";
import { completers } from "../editor/completers.ts";
import { InterruptError, LineEditor } from "../editor/line_editor.ts";
import type { EditorOptions } from "../editor/options.ts";
import { withoutChildren } from "../host/host.ts";
import { Headless } from "../terminal/headless.ts";

export interface ReplayCase {
  preset?: PresetName;
  dialect?: Dialect;
  config?: string;
  history?: string[];
  text?: string;
  keys: string[];
}

export interface ReplayResult {
  line: string;
  cursor: number;
  mode: string;
}

/** A line that ends while keys are left is followed by another; the result is of the last. */
export async function replay(
  given: ReplayCase,
  defaults: EditorOptions = {},
): Promise<ReplayResult> {
  let isReading = false;
  const headless: Headless = new Headless(() =>
    isReading && (!headless.device.isBeingRead || accessTo(editor).isBusy)
  );
  const options = {
    ...defaults,
    preset: given.preset ?? defaults.preset,
    config: given.config === undefined
      ? defaults.config ?? false
      : { text: given.config, dialect: given.dialect },
    history: given.history,
    suggest: false,
    complete: completers.paths(),
    host: withoutChildren("replay runs no child process"),
    [ON_TERMINAL]: headless.terminal,
  };
  const editor: LineEditor = new LineEditor(options);

  let context!: Context;
  let failure: unknown;
  const watcher: Plugin = { name: "replay", on: { start: (line) => context = contextOf(line) } };
  const startLine = (text?: string) => {
    isReading = true;
    editor.read("> ", { text, plugins: [watcher] })
      .catch((error) => error instanceof InterruptError || (failure = error))
      .finally(() => isReading = false);
    return headless.settle();
  };
  await startLine(given.text);
  for (const keys of given.keys) {
    if (!isReading && !failure) await startLine();
    if (keys !== "") await headless.send(keys);
    while (!isReading && !failure && !headless.terminal.reader.queue.isEmpty) await startLine();
  }
  await headless.wait();
  if (failure) throw failure;
  const { line, modes, editor: { keymaps } } = context;
  const ofDialect = given.dialect && Object.values(dialectNamed(given.dialect).presets)[0];
  const modeName = keymaps.family.modeName ?? ofDialect?.family.modeName;
  const result = {
    line: line.text,
    cursor: line.cursor,
    mode: modeName?.(modes.current, keymaps.isVi) ?? modes.current,
  };
  await editor.close();
  return result;
}
