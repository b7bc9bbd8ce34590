/** Runs keystrokes through a fresh editor, by the same path as a real terminal's. */
import { completers } from "../complete/sources.ts";
import { withoutChildren } from "../host/deno_host.ts";
import type { Dialect } from "../keymap/binding.ts";
import { fishModeOf } from "../names/modes.ts";
import type { PresetName } from "../presets/presets.ts";
import type { Context } from "../widgets/context.ts";
import { Engine } from "./engine.ts";
import { Headless } from "./headless.ts";
import type { EditorOptions } from "./options.ts";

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
    isReading && (!headless.device.isBeingRead || !engine.session || engine.session.isBusy)
  );
  const engine: Engine = new Engine({
    ...defaults,
    preset: given.preset ?? defaults.preset,
    config: given.config === undefined
      ? defaults.config ?? false
      : { text: given.config, dialect: given.dialect },
    history: given.history,
    suggest: false,
    complete: completers.paths(),
    host: withoutChildren("replay runs no child process"),
  }, headless.terminal);

  let context!: Context;
  let failure: unknown;
  const startLine = (text?: string) => {
    isReading = true;
    engine.read({ prompt: "> ", text, prepare: (current) => context = current })
      .catch((error) => failure = error).finally(() => isReading = false);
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
  const { line, modes, keymaps } = context;
  const speaksFish = keymaps.family.name === "fish" || given.dialect === "fish";
  const result = {
    line: line.text,
    cursor: line.cursor,
    mode: speaksFish ? fishModeOf(modes.current, keymaps.isVi) : modes.current,
  };
  await engine.close();
  return result;
}
