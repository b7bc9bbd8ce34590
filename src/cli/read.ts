import { completers } from "../complete/sources.ts";
import { Engine } from "../editor/engine.ts";
import { processTerminal } from "../terminal/terminal.ts";
import type { Arguments } from "./usage.ts";
import { editorOptions, historyIn } from "./editor_options.ts";
import { print } from "./output.ts";

const STATUSES = { "accepted": 0, "end-of-input": 1, "interrupted": 130, "quit": 131 };

export async function run(args: Arguments): Promise<number> {
  const { prompt = "> ", text, password, history } = args.options;
  const options = {
    ...editorOptions(args),
    history: await historyIn(history),
    complete: completers.paths(),
    leaveTypeAhead: true,
  };
  const engine = new Engine(options, processTerminal());
  const result = await engine.read({
    prompt,
    text,
    password: password !== undefined,
    overlay: "read",
  });
  if (result.outcome === "accepted") print([result.text]);
  await engine.close();
  return STATUSES[result.outcome];
}
