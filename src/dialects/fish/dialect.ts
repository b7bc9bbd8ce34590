/** fish. keyline's own config file is in this dialect too. */
import { type PresetRules, USUAL_BINDING_RULES } from "../../keymap/behaviour.ts";
import type { Family } from "../../keymap/keymaps.ts";
import { setMode } from "../../widgets/control.ts";
import { widget } from "../../widgets/widget.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../preset.ts";
import { startUpFiles } from "./files.ts";
import { fishModeOf } from "./keymaps.ts";
import { FISH_NAMES } from "./names.ts";
import { FISH_KEYMAPS } from "./presets.ts";
import { fishWidgets } from "./widgets.ts";

const rules: PresetRules = {
  undoesTyping: "by-word",
  sequenceTimeout: 0,
  keepsEntryEdits: false,
  recallsAtEnd: true,
  suggests: true,
  ringsOnFailure: false,
};
const keys: Family = { ...family(FISH_KEYMAPS, rules, FISH_NAMES), modeName: fishModeOf };

export const fish: DialectDefinition = {
  name: "fish",
  names: FISH_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false, ringsOnFailure: false },
  presets: {
    "fish": { family: keys, startMode: "emacs" },
    "fish-vi": { family: keys, startMode: "vi-insert" },
  },
  widgets: {
    ...fishWidgets,
    "fish-script": widget(
      "Run the fish script given as a parameter",
      async (context, source = "") =>
        (await import("./script/interpreter.ts")).runFishScript(context, source),
      "script",
    ),
    "fish-key-bindings": widget(
      "Change to fish's keys, or with the parameter vi to its vi keys",
      (context, style) => {
        const { keymaps } = context.editor;
        keymaps.useFamily(keys);
        keymaps.startMode = style === "vi" ? "vi-insert" : "emacs";
        setMode(context);
      },
    ),
  },
  shell: {
    programs: /^fish$/,
    files: startUpFiles,
    preset: () => "fish",
    loadLister: async () => (await import("./lister.ts")).fishLister,
  },
  fileNames: /\.fish$/,
  content: /^[ \t]*(bind |source |function |set -|set fish_|fish_\w+_key_bindings)/m,
  loadSyntax: async () => (await import("./syntax.ts")).fishSyntax,
};
