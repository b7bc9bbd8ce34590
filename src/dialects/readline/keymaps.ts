import { ESCAPE, type Key } from "../../keys/key.ts";
import { parseKey } from "../../keys/notation.ts";

/** Readline's keymaps. Two of them are the part of `emacs` behind a prefix. */
export const READLINE_KEYMAPS: ReadonlyMap<string, { keymap: string; prefix: Key[] }> = new Map([
  ["emacs", { keymap: "emacs", prefix: [] }],
  ["emacs-standard", { keymap: "emacs", prefix: [] }],
  ["emacs-meta", { keymap: "emacs", prefix: [ESCAPE] }],
  ["emacs-ctlx", { keymap: "emacs", prefix: [parseKey("ctrl-x")] }],
  ["vi-command", { keymap: "vi-normal", prefix: [] }],
  ["vi", { keymap: "vi-normal", prefix: [] }],
  ["vi-move", { keymap: "vi-normal", prefix: [] }],
  ["vi-insert", { keymap: "vi-insert", prefix: [] }],
]);

/** What `set keymap` has chosen. It carries over into an included inputrc, and back out of it. */
export class ChosenKeymap {
  name: string | undefined;
  /** How many inputrcs are being read. */
  depth = 0;
}
