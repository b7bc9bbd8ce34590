/** Asking bash for its bindings. */
import { singleQuoted } from "../../text/tokens.ts";
import { unescape } from "../readline/keys.ts";
import type { Lister, Listing } from "../shared/loading/lister.ts";
import { WITHOUT_EFFECT } from "../shared/loading/variables.ts";
import { escapeBytes } from "../shared/syntax/escapes.ts";

const script = `for __keyline_map in emacs vi-insert vi-command; do
  echo "@$__keyline_map"; builtin bind -m $__keyline_map -p; builtin bind -m $__keyline_map -s
  echo "@$__keyline_map -x"; builtin bind -m $__keyline_map -X
done; builtin bind -v`;

const FUNCTIONS = String.raw`for __keyline_name in $(builtin compgen -A function); do
  builtin printf '%s\0' "$__keyline_name"; builtin declare -f -- "$__keyline_name"; builtin printf '\0'
done`;

function read(output: string): Listing {
  const listing: Listing = new Map();
  const macros = new Set<string>();
  let [keymap, flag] = ["", ""];
  for (const line of output.split("\n")) {
    const [, quotedKeys, target] = /^"((?:\\.|[^"\\])*)":? (.*)$/.exec(line) ?? [];
    const variable = /^set (\S+)/.exec(line)?.[1];
    if (line.startsWith("@")) [keymap, flag = ""] = line.slice(1).split(" ");
    else if (variable === "editing-mode") {
      listing.set(variable, { line: `set -o ${line.split(" ")[2]}` });
    } else if (
      variable && variable !== "keymap" && !WITHOUT_EFFECT.has(variable) &&
      !variable.includes("active-region")
    ) {
      listing.set(variable, { line: `bind ${singleQuoted(line)}` });
    }
    // Bytes above ASCII type themselves, and would be taken for chords with alt.
    if (!quotedKeys || (target === "self-insert" && /^\\(M-|[23]\d\d)/.test(quotedKeys))) continue;
    // A key that also begins longer sequences is listed with a null after it.
    const bytes = unescape(quotedKeys.replace(/(?<=.)\\000$/, ""));
    const keys = escapeBytes(bytes);
    const place = `${keymap} ${bytes}`;
    // Before bash 5.1, -X lists a keymap's macros if it has no commands.
    if (flag && macros.has(place)) continue;
    if (!flag && target.startsWith('"')) macros.add(place);
    const command = flag
      ? `-x ${singleQuoted(`"${keys}": "${unescape(target.slice(1, -1))}"`)}`
      : singleQuoted(`"${keys}": ${target}`);
    listing.set(place, {
      line: `bind -m ${keymap} ${command}`,
      removal: `bind -m ${keymap} -r ${singleQuoted(keys)}`,
    });
  }
  return listing;
}

export const bashLister: Lister = {
  script,
  read,
  start: (listing, functions) => ({
    args: ["-i", "-c", `{ ${script}; } >|${listing}; ${FUNCTIONS} >|${functions}`],
  }),
  startBare: () => ({
    args: ["--norc", "--noprofile", "-c", script],
    env: { INPUTRC: "/dev/null", BASH_ENV: "" },
  }),
};
