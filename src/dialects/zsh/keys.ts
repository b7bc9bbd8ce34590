/** zsh's ways to write keys: `^X`, `\C-x`, `\M-x` and `\e`. */
import { singleQuoted } from "../../text/tokens.ts";
import { controlOf, joinBytes, readEscape } from "../shared/syntax/escapes.ts";

export function readKeyText(text: string): string {
  let bytes = "";
  for (let index = 0; index < text.length;) {
    let [isControl, isMeta] = [false, false];
    for (
      let prefix;
      (prefix = /^(?:\\[CM]-?|\^)(?=[^])/.exec(text.slice(index, index + 4))?.[0]);
    ) {
      if (prefix === "^" && isControl) break;
      if (prefix[1] === "M") isMeta = true;
      else isControl = true;
      index += prefix.length;
    }
    const isEscape = text[index] === "\\" && index + 1 < text.length;
    const [character, length] = isEscape
      ? readEscape(text, index) ?? [text[index + 1], 2]
      : [text[index], 1];
    // zsh clears two bits, which makes `^/` ctrl-o and `^ ` ctrl-space.
    bytes += (isMeta ? "\x1b" : "") + (isControl ? controlOf(character) : character);
    index += length;
  }
  return joinBytes(bytes);
}

export function caretNotation(bytes: string): string {
  return bytes.replace(
    /[\0-\x1f\x7f\\^]/g,
    (character) =>
      "\\^".includes(character)
        ? `\\${character}`
        : `^${String.fromCharCode(character.charCodeAt(0) ^ 0x40).replace("\\", "\\\\")}`,
  );
}

export function writeKeyText(bytes: string): string {
  return singleQuoted(caretNotation(bytes));
}

/** zsh's names for keyline's keymaps. */
export const ZSH_KEYMAP_NAMES: ReadonlyMap<string, string> = new Map(Object.entries({
  emacs: "emacs",
  viins: "vi-insert",
  vicmd: "vi-normal",
  viopp: "vi-operator",
  visual: "vi-visual",
  isearch: "isearch",
  command: "prompt",
  menuselect: "menu",
}));
