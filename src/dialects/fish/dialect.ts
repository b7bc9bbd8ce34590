/** fish. keyline's own config file is in this dialect too. */
import { USUAL_BINDING_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { FISH_KEYS } from "./family.ts";
import { startUpFiles } from "./files.ts";
import { FISH_NAMES } from "./names.ts";
import { fishWidgets } from "./widgets.ts";

export const fish: DialectDefinition = {
  name: "fish",
  rank: 1,
  widgets: fishWidgets,
  names: FISH_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false, ringsOnFailure: false },
  presets: {
    "fish": { family: FISH_KEYS, startMode: "emacs" },
    "fish-vi": { family: FISH_KEYS, startMode: "vi-insert" },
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
