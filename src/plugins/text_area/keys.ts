/** The keys that a long text needs, and a line does not. */
import type { Keys, Mode } from "../../core/plugin.ts";

export const TEXT_AREA = "text area";

const EVERYWHERE: Keys = {
  "wheelup": "wheel-up",
  "wheeldown": "wheel-down",
  "pageup": "page-up",
  "pagedown": "page-down",
  "ctrl-home": "beginning-of-buffer",
  "ctrl-end": "end-of-buffer",
};
const TYPING: Keys = { ...EVERYWHERE, "ctrl-x,ctrl-s": "submit" };
const VI_MOTIONS: Keys = {
  "H": "screen-top",
  "M": "screen-middle",
  "L": "screen-bottom",
  "ctrl-b": "page-up",
  "ctrl-f": "page-down",
  "ctrl-u": "page-up half",
  "ctrl-d": "page-down half",
};

export const TEXT_AREA_KEYS: Record<string, Mode> = {
  "safe": { keys: TYPING },
  "emacs": {
    keys: {
      ...TYPING,
      "shift-insert": "yank",
      "alt-v": "page-up",
      "ctrl-v": "page-down",
      "alt-g,g": "goto-line",
      "alt-g,alt-g": "goto-line",
      "alt-%": "query-replace",
      "ctrl-s": "forward-search-history",
      "ctrl-r": "reverse-search-history",
      "alt-<": "beginning-of-buffer",
      "alt->": "end-of-buffer",
      "ctrl-x,ctrl-w": "kill-region",
      "alt-w": "copy-region-as-kill",
      "ctrl-_": "undo",
      "ctrl-x,u": "undo",
    },
  },
  "vi-insert": { keys: TYPING },
  "vi-normal": {
    keys: {
      ...EVERYWHERE,
      ...VI_MOTIONS,
      "Z,Z": "submit",
      "ctrl-o": "jump-back",
      "tab": "jump-forward",
      "z,t": "scroll-line-to top",
      "z,z": "scroll-line-to center",
      "z,b": "scroll-line-to bottom",
      "/": "vi-search",
      "?": "vi-search-reverse",
      "n": "vi-search-again",
      "N": "vi-search-again-reverse",
      "*": "vi-same-word-forward",
      "#": "vi-same-word-backward",
      "k": "vi-up",
      "j": "vi-down",
    },
  },
  "vi-visual": { keys: { ...EVERYWHERE, ...VI_MOTIONS, "enter": "vi-next-line" } },
  "vi-operator": { keys: { "H": "screen-top", "M": "screen-middle", "L": "screen-bottom" } },
  "selection": { keys: { "ctrl-k": "kill-selection", "ctrl-c": "copy-selection" } },
  "edit-search": {
    keys: {
      "ctrl-s": "forward-search-history",
      "ctrl-r": "reverse-search-history",
      "escape": "search-accept-and-retry",
      "up": "search-accept-and-retry",
      "down": "search-accept-and-retry",
      "left": "search-accept-and-retry",
      "right": "search-accept-and-retry",
      "pageup": "search-accept-and-retry",
      "pagedown": "search-accept-and-retry",
      "ctrl-n": "search-accept-and-retry",
      "ctrl-p": "search-accept-and-retry",
      "ctrl-a": "search-accept-and-retry",
      "ctrl-e": "search-accept-and-retry",
      "ctrl-x": "search-accept-and-retry",
    },
  },
};
