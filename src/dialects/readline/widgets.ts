/** The widgets that only Readline has a use for. */
import { type Widget, widget, type Widgets } from "../../widgets/widget.ts";

type Dumps = typeof import("./dumps.ts");

function dumping(description: string, dump: keyof Dumps): Widget {
  return widget(description, async (context) => (await import("./dumps.ts"))[dump](context));
}

export const readlineWidgets: Widgets = {
  "shell-expand-line": widget(
    "Have bash expand the line's variables, substitutions and quotes",
    async (context) => await (await import("./shell_expansion.ts")).expandLineInShell(context),
    "script",
  ),
  "dump-functions": dumping(
    "List Readline's functions and their keys; with a count, as an inputrc",
    "dumpFunctions",
  ),
  "dump-macros": dumping(
    "List the keys bound to macros; with a count, as an inputrc",
    "dumpMacros",
  ),
  "dump-variables": dumping(
    "List the variables and their values; with a count, as an inputrc",
    "dumpVariables",
  ),
  "print-last-kbd-macro": dumping(
    "Show the recorded keys as an inputrc would write them",
    "printLastMacro",
  ),
};
