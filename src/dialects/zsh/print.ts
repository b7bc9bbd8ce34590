import type { Call } from "../../keymap/binding.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { bytesOf } from "../readline/keys.ts";
import { Inexpressible, nameOf } from "../shared/names/naming.ts";
import { type Printer, soleCall } from "../shared/printing/printer.ts";
import { writeKeyText, ZSH_KEYMAP_NAMES } from "./keys.ts";
import { MENU_MEANINGS, ZSH_NAMES } from "./names.ts";

/** Widgets that zsh has to be told to load. */
const FROM_FUNCTIONS =
  /^(edit-command-line|copy-earlier-word|select-(quoted|bracketed)|(up|down)-line-or-beginning-search)$/;

export function isText({ widget }: Call): boolean {
  return widget === "macro" || widget === "insert";
}

export function widgetName(call: Call, keymap: string, differs: (remark: string) => void): string {
  if (call.widget === "zsh-widget") return call.args[0];
  const meaning = keymap === "menu" && MENU_MEANINGS.find(([, widget]) => widget === call.widget);
  return meaning
    ? [...ZSH_NAMES.keys()].find((name) => meaning[0].test(name))!
    : nameOf(call, ZSH_NAMES, differs);
}

export const zshPrinter: Printer = {
  names: ZSH_NAMES,
  viKeys: "bindkey -v",
  binding({ keymap, binding }, _isVi, differs): string {
    const name = [...ZSH_KEYMAP_NAMES].find(([, own]) => own === keymap)?.[0];
    if (!name) throw new Inexpressible("it has no such keymap");
    const call = soleCall(binding);
    const bytes = bytesOf(binding.keys);
    const bound = isText(call)
      ? writeKeyText(call.args.join(" "))
      : widgetName(call, keymap, differs);
    if (keymap === "vi-insert" && bound === "vi-backward-delete-char" && call.widget === bound) {
      differs(`${bound} stops where insert mode began`);
    }
    if (/^(autosuggest|history-substring)-/.test(bound)) differs(`${bound} needs its plugin`);
    return [
      ...keymap === "menu" ? ["zmodload zsh/complist;"] : [],
      ...FROM_FUNCTIONS.test(bound) ? [`autoload -Uz ${bound}; zle -N ${bound};`] : [],
      `bindkey -M ${name}`,
      ...isText(call) ? ["-s"] : [],
      ...bytes[0] === "-" ? ["--"] : [],
      writeKeyText(bytes),
      call.widget === "zsh-widget" ? singleQuoted(bound) : bound,
    ].join(" ");
  },
  setting(name, value): string {
    if (name === "word-characters") return `WORDCHARS=${singleQuoted(value)}`;
    if (name === "word-style") return `autoload -Uz select-word-style; select-word-style ${value}`;
    if (name === "sequence-timeout" && Number(value) > 0) {
      return `KEYTIMEOUT=${Math.ceil(Number(value) / 10)}`;
    }
    throw new Inexpressible("it has no such variable");
  },
};
