/** ble.sh, and the .bashrc that it lives in. */
import { configFolder, homeFolder, isPlainFile } from "../../host/paths.ts";
import { USUAL_BINDING_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { BLE_NAMES } from "./names.ts";

export const ble: DialectDefinition = {
  name: "ble",
  names: BLE_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false },
  shell: {
    programs: /^bash$/,
    files(host): string[] {
      const home = homeFolder(host);
      const blerc = [`${home}/.blerc`, `${configFolder(host)}/blesh/init.sh`].find((file) =>
        isPlainFile(file, host)
      );
      return home ? [`${home}/.bashrc`, ...blerc ? [blerc] : []] : [];
    },
    preset: () => "emacs",
    loadLister: async () => (await import("./lister.ts")).bashLister,
  },
  fileNames: /blerc|bashrc|\.(ba)?sh$|\.ble$/,
  content: /^[ \t]*(ble-bind|bleopt|blehook|set -o|bind (-[xm] .*)?['"](set |\\?"[^"]+":))/m,
  loadSyntax: async () => (await import("./syntax.ts")).bleSyntax,
};
