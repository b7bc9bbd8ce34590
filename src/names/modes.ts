/** What each dialect calls keyline's keymaps. */
import { CTRL, ESCAPE, type Key } from "../keys/key.ts";

/** Readline's keymaps. Two of them are the part of `emacs` behind a prefix. */
export const READLINE_KEYMAPS: ReadonlyMap<string, { keymap: string; prefix: Key[] }> = new Map([
  ["emacs", { keymap: "emacs", prefix: [] }],
  ["emacs-standard", { keymap: "emacs", prefix: [] }],
  ["emacs-meta", { keymap: "emacs", prefix: [ESCAPE] }],
  ["emacs-ctlx", { keymap: "emacs", prefix: [0x78 | CTRL] }],
  ["vi-command", { keymap: "vi-normal", prefix: [] }],
  ["vi", { keymap: "vi-normal", prefix: [] }],
  ["vi-move", { keymap: "vi-normal", prefix: [] }],
  ["vi-insert", { keymap: "vi-insert", prefix: [] }],
]);

export const BLE_KEYMAPS: ReadonlyMap<string, string> = new Map([
  ...["emacs", "safe", "isearch", "nsearch", "read", "lastarg", "dabbrev"].map((name) =>
    [name, name] as const
  ),
  ["vi_imap", "vi-insert"],
  ["vi_nmap", "vi-normal"],
  ["vi_omap", "vi-operator"],
  ["vi_xmap", "vi-visual"],
  ["vi_smap", "vi-select"],
  ["vi_cmap", "vi-command-line"],
  ["vi_digraph", "vi-digraph"],
  ["auto_complete", "suggestion"],
  ["menu_complete", "menu"],
]);

const FISH_VI_MODES = [["default", "vi-normal"], ["insert", "vi-insert"], ["visual", "vi-visual"], [
  "replace",
  "vi-replace",
]];

/** fish's `default` is vi's normal mode under vi keys; without them its other names are the user's own. */
export function keymapOfFishMode(mode: string, isVi: boolean): string {
  if (!isVi) return mode === "default" ? "emacs" : mode;
  return FISH_VI_MODES.find(([name]) => name === mode)?.[1] ?? mode;
}

export function fishModeOf(keymap: string, isVi: boolean): string {
  if (!isVi) return keymap === "emacs" ? "default" : keymap;
  return FISH_VI_MODES.find(([, own]) => own === keymap)?.[0] ?? keymap;
}
