import type { CommandReadOptions } from "../editor/command_access.ts";
import { completers } from "../editor/completers.ts";
import { InterruptError, LineEditor } from "../editor/line_editor.ts";
import { FATAL_SIGNALS } from "../platform/deno/signals.ts";
import { editorOptions, historyIn, userPlugins } from "./editor_options.ts";
import { print } from "./output.ts";
import type { Arguments } from "./usage.ts";

export async function run(args: Arguments): Promise<number> {
  const { prompt = "> ", text, password, history } = args.options;
  const isEdited = Deno.stdin.isTerminal() && password === undefined;
  await using editor = new LineEditor({
    ...editorOptions(args),
    history: await historyIn(history),
    complete: completers.paths(),
    leaveTypeAhead: true,
    plugins: isEdited ? await userPlugins(args, "read") : [],
  });
  const options: CommandReadOptions = { text, password: password !== undefined, overlay: "read" };
  try {
    const line = await editor.read(prompt, options);
    if (line !== null) print([line]);
    return line === null ? 1 : 0;
  } catch (error) {
    if (error instanceof InterruptError) return 128 + FATAL_SIGNALS[error.signal];
    throw error;
  }
}
