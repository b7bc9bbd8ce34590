/** ble.sh, and the .bashrc that it lives in. */
import { configFolder, homeFolder, isPlainFile } from "../../host/paths.ts";
import { USUAL_BINDING_RULES, USUAL_PRESET_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../shared/presets/preset.ts";
import { BLE_NAMES } from "./names.ts";
import { bleKeymaps } from "./presets.ts";
import { bleWidgets } from "./widgets.ts";

const keys = family(
  bleKeymaps,
  {
    ...USUAL_PRESET_RULES,
    undoesTyping: "with-last-change",
    suggests: true,
    recallsAtEnd: true,
  },
  BLE_NAMES,
);

export const ble: DialectDefinition = {
  name: "ble",
  rank: 2,
  widgets: bleWidgets,
  names: BLE_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false },
  presets: {
    "ble": { family: keys, startMode: "emacs" },
    "ble-vi": { family: keys, startMode: "vi-insert" },
  },
  shell: {
    programs: /^bash$/,
    files(host): string[] {
      const home = homeFolder(host);
      const blerc = [`${home}/.blerc`, `${configFolder(host)}/blesh/init.sh`].find((file) =>
        isPlainFile(file, host)
      );
      return home ? [`${home}/.bashrc`, ...blerc ? [blerc] : []] : [];
    },
    preset: (files) => files.some((file) => !file.endsWith(".bashrc")) ? "ble" : "emacs",
    loadLister: async () => (await import("./syntax.ts")).bashLister,
  },
  fileNames: /blerc|bashrc|\.(ba)?sh$|\.ble$/,
  content: /^[ \t]*(ble-bind|bleopt|blehook|set -o|bind (-[xm] .*)?['"](set |\\?"[^"]+":))/m,
  loadSyntax: async () => (await import("./syntax.ts")).bleSyntax,
};
