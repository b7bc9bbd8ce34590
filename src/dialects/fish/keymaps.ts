/** fish's names for keyline's keymaps. */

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
