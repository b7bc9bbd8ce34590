/** The widgets that only Readline has a use for. */
import { type Widget, widget, type Widgets } from "../../core/widget.ts";

type Dumps = typeof import("./dumps.ts");

function dumping(description: string, dump: keyof Dumps): Widget {
  return widget(description, async (context) => (await import("./dumps.ts"))[dump](context));
}

export const readlineWidgets: Widgets = {
  "shell-expand-line": widget(
    "Have bash expand variables, substitutions and quotes; in `keyline shell`, also history and aliases",
    async (context) => await (await import("./shell_expansion.ts")).expandLineInShell(context),
    "script",
  ),
  "alias-expand-line": widget(
    "In `keyline shell`, replace the line's aliases with their values",
    async (context) => (await import("./shell_expansion.ts")).expandAliases(context),
  ),
  "history-and-alias-expand-line": widget(
    "Expand the line's history references, and in `keyline shell` its aliases",
    async (context) => (await import("./shell_expansion.ts")).expandHistoryAndAliases(context),
  ),
  "execute-named-command": widget(
    "Ask for the name of one of Readline's functions, and run it",
    async (context) => (await import("./newer_functions.ts")).executeNamedCommand(context),
  ),
  "export-completions": widget(
    "Print the word's completions for a program to read; with a count, also empty the line",
    async (context) => await (await import("./newer_functions.ts")).exportCompletions(context),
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
