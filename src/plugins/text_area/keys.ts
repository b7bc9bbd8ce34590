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
const SHIFTING: Keys = { "tab": "indent", "shift-tab": "outdent" };
const VI_MOTIONS: Keys = {
  "H": "screen-top",
  "M": "screen-middle",
  "L": "screen-bottom",
  "ctrl-b": "page-up",
  "ctrl-f": "page-down",
  "ctrl-u": "page-up half",
  "ctrl-d": "page-down half",
};

function endingSearch(keys: string): Keys {
  return Object.fromEntries(keys.split(" ").map((key) => [key, "search-accept-and-retry"]));
}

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
  "vi-insert": { keys: { ...TYPING, "ctrl-t": "indent line", "ctrl-d": "outdent" } },
  "prompt": { keys: { "tab": "field-complete" } },
  "vi-command-line": { keys: { "tab": "field-complete" } },
  "vi-normal": {
    keys: {
      ...EVERYWHERE,
      ...VI_MOTIONS,
      "Z,Z": "submit",
      "ctrl-e": "wheel-down 1",
      "ctrl-y": "wheel-up 1",
      "ctrl-w": "undefined-key",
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
  "vi-visual": {
    keys: { ...EVERYWHERE, ...VI_MOTIONS, ...SHIFTING, "enter": "vi-next-line" },
  },
  "vi-operator": { keys: { "H": "screen-top", "M": "screen-middle", "L": "screen-bottom" } },
  "common": {
    keys: {
      ...EVERYWHERE,
      "ctrl-s": "submit",
      "ctrl-c": "copy-text",
      "ctrl-d": "duplicate-lines",
      "ctrl-f": "find",
      "ctrl-n": "find-next",
      "ctrl-p": "find-previous",
      "ctrl-r": "query-replace all",
      "ctrl-l": "goto-line",
      "alt-up": "drag-lines up",
      "alt-down": "drag-lines down",
      "backspace": "backward-delete-indent",
      "shift-pageup": "select page-up",
      "shift-pagedown": "select page-down",
    },
  },
  "selection": { keys: { ...SHIFTING, "ctrl-k": "kill-selection", "ctrl-c": "copy-text" } },
  "region": { keys: SHIFTING },
  "marked": {
    keys: {
      ...SHIFTING,
      "ctrl-w": "kill-region",
      "ctrl-c": "copy-text",
      "ctrl-g": "end-selection",
    },
  },
  "edit-search": {
    keys: {
      "ctrl-s": "forward-search-history",
      "ctrl-r": "reverse-search-history",
      ...endingSearch(
        "escape up down left right pageup pagedown ctrl-n ctrl-p ctrl-a ctrl-e ctrl-x",
      ),
    },
  },
  "find": {
    keys: {
      "ctrl-f": "find-next",
      "ctrl-n": "find-next",
      "down": "find-next",
      "ctrl-p": "find-previous",
      "up": "find-previous",
      ...endingSearch("escape pageup pagedown ctrl-s ctrl-q ctrl-r"),
    },
  },
};
