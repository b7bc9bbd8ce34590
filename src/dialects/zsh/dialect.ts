import { homeFolder } from "../../host/paths.ts";
import { USUAL_BINDING_RULES, USUAL_PRESET_RULES } from "../../keymap/behaviour.ts";
import { describeKeys } from "../../keys/notation.ts";
import type { DialectDefinition } from "../dialect.ts";
import { family } from "../shared/presets/preset.ts";
import { ZSH_NAMES } from "./names.ts";
import { zshKeymaps } from "./presets.ts";
import { zshWidgets } from "./widgets.ts";

/** zsh, and its `bindkey`. */
const keys = family(zshKeymaps, {
  ...USUAL_PRESET_RULES,
  yieldsToSystem: false,
  sequenceTimeout: 400,
  recallsAtEnd: true,
  undoesTyping: "by-key",
}, ZSH_NAMES);

/** zsh's visual keymap has only these, and leaves all other keys to `vicmd`. */
const VISUAL_KEYS = /^(escape|up|down|[aijkopuUx~])(,|$)/;

export const zsh: DialectDefinition = {
  name: "zsh",
  rank: 4,
  widgets: zshWidgets,
  names: ZSH_NAMES,
  bindingRules: {
    ...USUAL_BINDING_RULES,
    hidesLongerSequences: false,
    lendsToVisual: (widget, keys) =>
      widget === "zsh-widget" && !VISUAL_KEYS.test(describeKeys(keys)),
  },
  presets: {
    "zsh": { family: keys, startMode: "emacs" },
    "zsh-vi": { family: keys, startMode: "vi-insert" },
  },
  shell: {
    programs: /^zsh/,
    // .zshenv may name another folder for .zshrc, so the parser looks for that.
    files(host): string[] {
      const folder = host.env("ZDOTDIR") || homeFolder(host);
      return folder ? [`${folder}/.zshenv`, `${folder}/.zshrc`] : [];
    },
    preset: () => "zsh",
    loadLister: async () => (await import("./syntax.ts")).zshLister,
  },
  fileNames: /zshrc|zshenv|\.zsh(-theme)?$|^\.z(profile|login)$/,
  content:
    /^[ \t]*(zle |zmodload |zstyle |autoload |(un)?setopt |bindkey -[MANL] |(export )?(WORDCHARS|KEYTIMEOUT)=)/m,
  loadSyntax: async () => (await import("./syntax.ts")).zshSyntax,
};
