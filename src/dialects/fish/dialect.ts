/** fish. keyline's own config file is in this dialect too. */
import { type PresetRules, USUAL_BINDING_RULES } from "../../keymap/behaviour.ts";
import type { Family } from "../../keymap/keymaps.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../preset.ts";
import { startUpFiles } from "./files.ts";
import { fishModeOf } from "./keymaps.ts";
import { FISH_NAMES } from "./names.ts";
import { fishKeymaps } from "./presets.ts";

const rules: PresetRules = {
  undoesTyping: "by-word",
  sequenceTimeout: 0,
  keepsEntryEdits: false,
  recallsAtEnd: true,
  suggests: true,
  yieldsToSystem: false,
  ringsOnFailure: false,
};
const keys: Family = { ...family(fishKeymaps, rules, FISH_NAMES), modeName: fishModeOf };

export const fish: DialectDefinition = {
  name: "fish",
  names: FISH_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false, ringsOnFailure: false },
  presets: {
    "fish": { family: keys, startMode: "emacs" },
    "fish-vi": { family: keys, startMode: "vi-insert" },
  },
  shell: {
    programs: /^fish$/,
    files: startUpFiles,
    preset: () => "fish",
    loadLister: async () => (await import("./syntax.ts")).fishLister,
  },
  fileNames: /\.fish$/,
  content: /^[ \t]*(bind |source |function |set -|set fish_|fish_\w+_key_bindings)/m,
  loadSyntax: async () => (await import("./syntax.ts")).fishSyntax,
};
