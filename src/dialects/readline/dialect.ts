/** GNU Readline, and its inputrc. */
import { USUAL_BINDING_RULES, USUAL_PRESET_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../shared/presets/preset.ts";
import { READLINE_KEYMAPS } from "./keymaps.ts";
import { unescape } from "./keys.ts";
import { INPUTRC_NAMES } from "./names.ts";
import { emacsKeys, viCommandKeys } from "./presets.ts";
import { inputrcSyntax } from "./syntax.ts";
import { readlineWidgets } from "./widgets.ts";

const keys = {
  ...family(
    () => ({ "emacs": [emacsKeys()], "vi-normal": [viCommandKeys()] }),
    USUAL_PRESET_RULES,
  ),
  names: INPUTRC_NAMES,
};

export const readline: DialectDefinition = {
  name: "inputrc",
  rank: 0,
  widgets: readlineWidgets,
  names: INPUTRC_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, hidesLongerSequences: false },
  presets: {
    emacs: { family: keys, startMode: "emacs" },
    vi: { family: keys, startMode: "vi-insert" },
    safe: { family: keys, startMode: "safe" },
  },
  keymapAliases: READLINE_KEYMAPS,
  bytesOfKeys: unescape,
  fileNames: /inputrc/,
  content: /^[ \t]*(\$if|\$include|"|set [a-z]+-|\S+:)/m,
  // Nearly every start reads an inputrc, so loading this late would only cost more.
  loadSyntax: () => Promise.resolve(inputrcSyntax),
};
