/** An editor on a terminal in memory, for timing keys without a pty's noise. */
import { ON_TERMINAL } from "../src/editor/command_access.ts";
import { LineEditor } from "../src/editor/line_editor.ts";
import type { EditorOptions } from "../src/editor/options.ts";
import { Headless } from "../src/terminal/headless.ts";
import type { Terminal } from "../src/terminal/terminal.ts";

/** Starts `read` on a terminal in memory, and waits for its first frame. */
export async function headless(read: (terminal: Terminal) => Promise<unknown>): Promise<Headless> {
  const session: Headless = new Headless(() => !session.device.isBeingRead);
  read(session.terminal);
  while (!session.terminal.reading) await new Promise((resolve) => setTimeout(resolve));
  await session.settle();
  return session;
}

export function optionsOn(terminal: Terminal): EditorOptions & { [ON_TERMINAL]: Terminal } {
  return { config: false, [ON_TERMINAL]: terminal };
}

export async function prompt(options: EditorOptions, text = ""): Promise<[Headless, LineEditor]> {
  let editor!: LineEditor;
  const session = await headless((terminal) => {
    editor = new LineEditor({ ...optionsOn(terminal), ...options });
    return editor.read("> ", { text });
  });
  return [session, editor];
}
