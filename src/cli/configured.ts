import { Engine } from "../editor/engine.ts";
import type { EditorOptions } from "../editor/options.ts";
import { processTerminal } from "../terminal/terminal.ts";

/** An editor with its config loaded, for the commands that look at it without reading a line. */
export async function configured(options: EditorOptions): Promise<Engine> {
  const engine = new Engine(options, processTerminal());
  await engine.ready();
  return engine;
}
