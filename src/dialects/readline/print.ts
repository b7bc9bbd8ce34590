import { READLINE_VARIABLES } from "../../settings/settings.ts";
import { Inexpressible, nameOf } from "../naming.ts";
import { type Printer, soleCall } from "../printer.ts";
import { escapeBytes } from "../syntax/escapes.ts";
import { READLINE_KEYMAPS } from "./keymaps.ts";
import { bytesOf } from "./keys.ts";
import { INPUTRC_NAMES } from "./names.ts";

export const inputrcPrinter: Printer = {
  viKeys: "set editing-mode vi",
  binding({ keymap, binding }, isVi, differs) {
    const name = [...READLINE_KEYMAPS].find(([, own]) => own.keymap === keymap)?.[0];
    if (!name) throw new Inexpressible("it has no such keymap");
    const call = soleCall(binding);
    const target = call.widget === "macro" || call.widget === "insert"
      ? ` "${escapeBytes(call.args.join(" "))}"`
      : call.widget === "undefined-key"
      ? ""
      : ` ${nameOf(call, INPUTRC_NAMES, differs)}`;
    const line = `"${escapeBytes(bytesOf(binding.keys))}":${target}`;
    const main = isVi ? "vi-insert" : "emacs";
    return name === main ? line : `set keymap ${name}\n${line}\nset keymap ${main}`;
  },
  setting(name, value) {
    if (name === "sequence-timeout") return `set keyseq-timeout ${value}`;
    if (!READLINE_VARIABLES.includes(name)) throw new Inexpressible("it has no such variable");
    return `set ${name} ${
      /^[\w#@()-]+$/.test(value)
        ? value
        : `"${name === "comment-begin" ? value : escapeBytes(value)}"`
    }`;
  },
};
