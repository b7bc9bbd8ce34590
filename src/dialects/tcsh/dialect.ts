/** tcsh, and its `bindkey`. */
import { homeFolder, isPlainFile } from "../../host/paths.ts";
import { USUAL_BINDING_RULES, USUAL_PRESET_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../shared/presets/preset.ts";
import { TCSH_NAMES } from "./names.ts";
import { tcshKeymaps } from "./presets.ts";

const keys = family(tcshKeymaps, {
  ...USUAL_PRESET_RULES,
  yieldsToSystem: false,
  keepsEntryEdits: false,
  recallsAtEnd: true,
}, TCSH_NAMES);

export const tcsh: DialectDefinition = {
  name: "tcsh",
  rank: 3,
  names: TCSH_NAMES,
  bindingRules: USUAL_BINDING_RULES,
  presets: {
    "tcsh": { family: keys, startMode: "emacs" },
    "tcsh-vi": { family: keys, startMode: "vi-insert" },
  },
  shell: {
    programs: /^t?csh$/,
    files(host): string[] {
      const home = homeFolder(host);
      return home
        ? [`${home}/.tcshrc`, `${home}/.cshrc`].filter((file) => isPlainFile(file, host)).slice(
          0,
          1,
        )
        : [];
    },
    preset: () => "tcsh",
    loadLister: async () => (await import("./syntax.ts")).tcshLister,
  },
  fileNames: /cshrc|\.t?csh$|^\.login$/,
  content: /^[ \t]*(if.{0,200}\) *)?bindkey\b/m,
  loadSyntax: async () => (await import("./syntax.ts")).tcshSyntax,
};
