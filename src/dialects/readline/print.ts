import { READLINE_VARIABLES } from "../../settings/settings.ts";
import { Inexpressible, nameOf } from "../shared/names/naming.ts";
import { type Printer, soleCall } from "../shared/printing/printer.ts";
import { escapeBytes } from "../shared/syntax/escapes.ts";
import { READLINE_KEYMAPS } from "./keymaps.ts";
import { bytesOf } from "./keys.ts";
import { INPUTRC_NAMES } from "./names.ts";

const CHOOSING = "set keymap ";

/** Each binding chooses its keymap and goes back to the main one. Only the changes are kept. */
function withFewestChoices(texts: string[]): string[] {
  const lines: string[] = [];
  let [chosen, wanted] = ["", ""];
  for (const line of texts.flatMap((text) => text.split("\n"))) {
    if (line.startsWith(CHOOSING)) wanted = line;
    else if (line[0] === "#" || wanted === chosen) lines.push(line);
    else lines.push(chosen = wanted, line);
  }
  return wanted === chosen ? lines : [...lines, wanted];
}

export const inputrcPrinter: Printer = {
  names: INPUTRC_NAMES,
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
    return name === main ? line : `${CHOOSING}${name}\n${line}\n${CHOOSING}${main}`;
  },
  tidy: withFewestChoices,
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
