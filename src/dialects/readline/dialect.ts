/** GNU Readline, and its inputrc. */
import { USUAL_BINDING_RULES, USUAL_PRESET_RULES } from "../../keymap/behaviour.ts";
import { type Widget, widget } from "../../widgets/widget.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../preset.ts";
import { READLINE_KEYMAPS } from "./keymaps.ts";
import { INPUTRC_NAMES } from "./names.ts";
import { EMACS, VI_COMMAND } from "./presets.ts";

const keys = family({ "emacs": [EMACS], "vi-normal": [VI_COMMAND] }, USUAL_PRESET_RULES);

type Dumps = typeof import("./dumps.ts");

function dumping(description: string, dump: keyof Dumps): Widget {
  return widget(description, async (context) => (await import("./dumps.ts"))[dump](context));
}

export const readline: DialectDefinition = {
  name: "inputrc",
  names: INPUTRC_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, hidesLongerSequences: false },
  presets: {
    emacs: { family: keys, startMode: "emacs" },
    vi: { family: keys, startMode: "vi-insert" },
    safe: { family: keys, startMode: "safe" },
  },
  widgets: {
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
  },
  keymapAliases: READLINE_KEYMAPS,
  fileNames: /inputrc/,
  content: /^[ \t]*(\$if|\$include|"|set [a-z]+-|\S+:)/m,
  loadSyntax: async () => (await import("./syntax.ts")).inputrcSyntax,
};
