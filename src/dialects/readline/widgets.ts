/** The widgets that only Readline has a use for. */
import { widget, type Widgets } from "../../core/widget.ts";
import { dumpFunctions, dumpMacros, dumpVariables, printLastMacro } from "./dumps.ts";
import { executeNamedCommand, exportCompletions } from "./newer_functions.ts";

export const readlineWidgets: Widgets = {
  "shell-expand-line": widget(
    "Have bash expand variables, substitutions and quotes; in `keyline shell`, also history and aliases",
    async (context) => await (await import("./shell_expansion.ts")).expandLineInShell(context),
    "script",
  ),
  "alias-expand-line": widget(
    "In `keyline shell`, replace the line's aliases with their values",
    async (context) => await (await import("./shell_expansion.ts")).expandAliases(context),
  ),
  "history-and-alias-expand-line": widget(
    "Expand the line's history references, and in `keyline shell` its aliases",
    async (context) =>
      await (await import("./shell_expansion.ts")).expandHistoryAndAliases(context),
  ),
  "execute-named-command": widget(
    "Ask for the name of one of Readline's functions, and run it",
    executeNamedCommand,
  ),
  "export-completions": widget(
    "Print the word's completions for a program to read; with a count, also empty the line",
    exportCompletions,
  ),
  "dump-functions": widget(
    "List Readline's functions and their keys; with a count, as an inputrc",
    dumpFunctions,
  ),
  "dump-macros": widget(
    "List the keys bound to macros; with a count, as an inputrc",
    dumpMacros,
  ),
  "dump-variables": widget(
    "List the variables and their values; with a count, as an inputrc",
    dumpVariables,
  ),
  "print-last-kbd-macro": widget(
    "Show the recorded keys as an inputrc would write them",
    printLastMacro,
  ),
};
