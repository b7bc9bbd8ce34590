/** The widgets that read, run or list config. What they need is loaded when one is first used. */
import { type Widget, widget, type Widgets } from "../widgets/widget.ts";

/** How an editor reads its config files again. */
export class Reloader {
  reload: () => Promise<string[]> = () => Promise.resolve([]);
}

type Reports = typeof import("../config/reports.ts");

function reporting(description: string, report: keyof Reports): Widget {
  return widget(description, async (context) => {
    const reports: Reports = await import("../config/reports.ts");
    await reports[report](context);
  });
}

export const configWidgets: Widgets = {
  "fish-script": widget(
    "Run the fish script given as a parameter",
    async (context, source = "") =>
      (await import("../script/interpreter.ts")).runFishScript(context, source),
  ),
  "re-read-init-file": widget("Read the config files again", async (context) => {
    const { keymaps } = context;
    const { startMode } = keymaps;
    const problems = await context.memory.get(Reloader).reload();
    if (keymaps.startMode !== startMode) context.run("set-mode");
    return problems.length === 0 || context.fail(problems.join("\n"));
  }),
  "show-bindings": reporting("List the keys of this mode and what they do", "showBindings"),
  "dump-functions": reporting(
    "List Readline's functions and their keys; with a count, as an inputrc",
    "dumpFunctions",
  ),
  "dump-macros": reporting(
    "List the keys bound to macros; with a count, as an inputrc",
    "dumpMacros",
  ),
  "dump-variables": reporting(
    "List the variables and their values; with a count, as an inputrc",
    "dumpVariables",
  ),
  "print-last-kbd-macro": reporting(
    "Show the recorded keys as an inputrc would write them",
    "printLastMacro",
  ),
};
