import type { Lister, Listing } from "../shared/loading/lister.ts";
import { ZSH_NAMES } from "./names.ts";

/** Asking zsh for its bindings. */
const script = `builtin zmodload zsh/zle zsh/zleparameter; builtin bindkey -lL main; builtin zle -lL
builtin print -r -- builtin \${(k)widgets[(I).*]}
for __keyline_map in emacs viins vicmd viopp visual isearch menuselect; do builtin bindkey -LM $__keyline_map; done
builtin print -rl -- "WORDCHARS=\${(qq)WORDCHARS}" "KEYTIMEOUT=\${KEYTIMEOUT:-40}"; builtin zstyle -L ':zle:\\*'
builtin zstyle -L ':completion:\\*' matcher-list`;

const FUNCTIONS = `for __keyline_name in \${(k)functions}; do
  builtin printf '%s\\0' "$__keyline_name"; builtin functions -- "$__keyline_name"; builtin printf '\\0'
done`;

/** Stands before the name of one of zsh's own widgets that the user has put a function in the place of. */
export const REDEFINED = "redefined:";
/** Typing would be slow in zsh, tab and enter go to it anyway, and only keyline knows the last change. */
const LEFT_TO_KEYLINE =
  /^(self-insert|bracketed-paste|accept-line|vi-repeat-change|.*complete.*|.*-or-list)$/;
/** These only add colour or suggestions, or follow a word style that keyline knows. */
const MERE_WRAPPER = /^_zsh_(autosuggest|highlight)_|-match$/;

/** The function that has taken the place of one of zsh's own widgets. `making` is what `zle -lL` says of it. */
function redefinition(name: string, making = "", builtIn: Set<string>): string | undefined {
  const [, kind, , body = name] = making.split(" ");
  const counts = kind === "-N" && builtIn.has(name) && !LEFT_TO_KEYLINE.test(name);
  return counts && !MERE_WRAPPER.test(body) ? body : undefined;
}

function read(output: string): Listing {
  const listing: Listing = new Map();
  const widgets = new Map(
    Array.from(output.matchAll(/^zle -[NC] (\S+).*/gm), ([line, name]) => [name, line]),
  );
  const builtIn = new Set(/^builtin .*/m.exec(output)?.[0].split(" ."));
  for (const line of output.split("\n")) {
    const [, keymap, keys, target] =
      /^bindkey (?:-s )?(-M \S+|-a)(?: --)? ("(?:\\.|[^"\\])*") (.*)$/.exec(line) ?? [];
    const subject = /^(bindkey -A|\w+=|zstyle \S+ \S+)/.exec(line)?.[0];
    // Binding one key of a range splits it into lines for the others, which have not changed.
    if (
      keys && !(target === "self-insert" && keymap === "-M viins") &&
      !/^zle -C _/.test(widgets.get(target) ?? "")
    ) {
      const removal = `bindkey ${keymap} -r -- ${keys}`;
      const body = redefinition(target, widgets.get(target), builtIn);
      const renamed = REDEFINED + target;
      listing.set(
        `${keymap} ${keys}`,
        body
          ? {
            line: line.slice(0, -target.length) + renamed,
            removal,
            needs: `zle -N ${renamed} ${body}`,
          }
          : { line, removal, needs: ZSH_NAMES.has(target) ? undefined : widgets.get(target) },
      );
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
