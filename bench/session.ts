/** An editor on a terminal in memory, for timing keys without a pty's noise. */
import { Engine } from "../src/editor/engine.ts";
import { Headless } from "../src/editor/headless.ts";
import type { EditorOptions } from "../src/editor/options.ts";
import type { Terminal } from "../src/terminal/terminal.ts";

/** Starts `read` on a terminal in memory, and waits for its first frame. */
export async function headless(read: (terminal: Terminal) => Promise<unknown>): Promise<Headless> {
  const session: Headless = new Headless(() => !session.device.isBeingRead);
  read(session.terminal);
  await session.settle();
  return session;
}

export async function prompt(options: EditorOptions, text = ""): Promise<[Headless, Engine]> {
  let engine!: Engine;
  const session = await headless((terminal) =>
    (engine = new Engine({ config: false, ...options }, terminal)).read({ prompt: "> ", text })
  );
  return [session, engine];
}
