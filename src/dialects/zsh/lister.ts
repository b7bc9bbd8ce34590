import type { Lister, Listing } from "../lister.ts";
import { ZSH_NAMES } from "./names.ts";

/** Asking zsh for its bindings. */
const script = `builtin zmodload zsh/zle; builtin bindkey -lL main; builtin zle -lL
for __keyline_map in emacs viins vicmd viopp visual isearch menuselect; do builtin bindkey -LM $__keyline_map; done
builtin print -rl -- "WORDCHARS=\${(qq)WORDCHARS}" "KEYTIMEOUT=\${KEYTIMEOUT:-40}"; builtin zstyle -L ':zle:\\*'
builtin zstyle -L ':completion:\\*' matcher-list`;

const FUNCTIONS = `for __keyline_name in \${(k)functions}; do
  builtin printf '%s\\0' "$__keyline_name"; builtin functions -- "$__keyline_name"; builtin printf '\\0'
done`;

function read(output: string): Listing {
  const listing: Listing = new Map();
  const widgets = new Map(
    Array.from(output.matchAll(/^zle -[NC] (\S+).*/gm), ([line, name]) => [name, line]),
  );
  for (const line of output.split("\n")) {
    const [, keymap, keys, target] =
      /^bindkey (?:-s )?(-M \S+|-a)(?: --)? ("(?:\\.|[^"\\])*") (.*)$/.exec(line) ?? [];
    const subject = /^(bindkey -A|\w+=|zstyle \S+ \S+)/.exec(line)?.[0];
    // Binding one key of a range splits it into lines for the others, which have not changed.
    if (
      keys && !(target === "self-insert" && keymap === "-M viins") &&
      !/^zle -C _/.test(widgets.get(target) ?? "")
    ) {
      const needs = ZSH_NAMES.has(target) ? undefined : widgets.get(target);
      listing.set(`${keymap} ${keys}`, { line, removal: `bindkey ${keymap} -r -- ${keys}`, needs });
    } else if (subject) listing.set(subject, { line });
  }
  return listing;
}

export const zshLister: Lister = {
  script,
  read,
  start: (listing, functions) => ({
    args: ["-i", "-c", `{ ${script}; } >|${listing}; ${FUNCTIONS} >|${functions}`],
  }),
  startBare: () => ({ args: ["-f", "-c", script], env: { EDITOR: "", VISUAL: "" } }),
};
