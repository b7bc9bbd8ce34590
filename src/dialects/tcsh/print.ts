import { singleQuoted } from "../../text/tokens.ts";
import { bytesOf } from "../readline/keys.ts";
import { Inexpressible, nameOf } from "../shared/names/naming.ts";
import { type Printer, soleCall } from "../shared/printing/printer.ts";
import { escape } from "./keys.ts";
import { TCSH_NAMES } from "./names.ts";

export const tcshPrinter: Printer = {
  names: TCSH_NAMES,
  viKeys: "bindkey -v",
  binding({ keymap, binding }, isVi, differs) {
    if (keymap !== "vi-normal" && keymap !== (isVi ? "vi-insert" : "emacs")) {
      throw new Inexpressible("it has no such keymap");
    }
    const call = soleCall(binding);
    const text = call.args.join(" ");
    const isText = call.widget === "macro" || call.widget === "insert";
    const isCommand = call.widget === "run-command";
    if (isCommand && /[\n!]/.test(text)) {
      throw new Inexpressible("its commands cannot hold a newline or !");
    }
    const keys = escape(bytesOf(binding.keys));
    return [
      "bindkey",
      ...keymap === "vi-normal" ? ["-a"] : [],
      ...isText ? ["-s"] : isCommand ? ["-c"] : [],
      ...keys[0] === "-" ? ["--"] : [],
      singleQuoted(keys),
      isText
        ? singleQuoted(escape(text))
        : isCommand
        ? singleQuoted(text)
        : nameOf(call, TCSH_NAMES, differs),
    ].join(" ");
  },
  setting() {
    throw new Inexpressible("it has no such variable");
  },
};
