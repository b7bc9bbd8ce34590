/** ble.sh, and the .bashrc that it lives in. */
import { USUAL_BINDING_RULES } from "../../keymap/behaviour.ts";
import type { DialectDefinition } from "../dialect.ts";
import { BLE_NAMES } from "./names.ts";

export const ble: DialectDefinition = {
  name: "ble",
  names: BLE_NAMES,
  bindingRules: { ...USUAL_BINDING_RULES, lendsMotions: false },
  fileNames: /blerc|bashrc|\.(ba)?sh$|\.ble$/,
  content: /^[ \t]*(ble-bind|bleopt|blehook|set -o|bind (-[xm] .*)?['"](set |\\?"[^"]+":))/m,
  loadSyntax: async () => (await import("./syntax.ts")).bleSyntax,
};
