/**
 * Drives any POSIX shell. Its standard input is keyline's pipe, from which it reads the same command
 * over and over: report, serve, and `eval` the user's text with the real input.
 */
import { singleQuoted } from "../../../text/tokens.ts";
import { BASH_BY_STEPS } from "./bash_by_steps.ts";
import { BINDING_COMMANDS, type ScriptSettings, shellCode } from "./common.ts";

/** Where piped input waits. dash has only ten descriptors, and scripts favour the others. */
export const PIPED_INPUT = 8;

/** Marks the prompt that the shell came with. It expands to nothing. */
const UNTOUCHED = "${__keyline_untouched-}";

/** The command that keyline sends for each line. An interrupt can end it, but never the next. */
export function posixStep({ terminal }: ScriptSettings, builtin: string): string {
  const streams = terminal
    ? '0<>"$__keyline_terminal" 2>&0'
    : `0<&${PIPED_INPUT} ${PIPED_INPUT}<&-`;
  return `{ __keyline_prompt && \\:; } 2>/dev/null; ` +
    `{ \\${builtin} eval "$__keyline_line"; } ${streams}\n`;
}

export function posixCode({ terminal }: ScriptSettings, builtin: string): string {
  const aliases = [...BINDING_COMMANDS, ...terminal ? ["history"] : []];
  return shellCode`
__keyline_report() {
  __keyline_fields takes text status "$__keyline_status" folder "\${PWD-}" continuation "\${PS2-}"
  __keyline_output jobs ${builtin} jobs -p
  __keyline_report_own
}
__keyline_report_own() {
  case \${PS1-} in
    "$__keyline_first_prompt") ;;
    *'$'[!\ ]* | *'${"`"}'*) __keyline_output prompt __keyline_own_prompt ;;
    *) __keyline_fields prompt "\${PS1-}" ;;
  esac
}
__keyline_own_prompt() (
  __keyline_return "$__keyline_status"
  ${builtin} eval "__keyline_text=\$(command -p cat <<__keyline_end
$PS1.
__keyline_end
)"
  ${builtin} printf %s "\${__keyline_text%.}"
)
__keyline_prompt_anew() { __keyline_report; }
__keyline_aside() { "$@"; }
__keyline_variables() ( ${builtin} set -o posix; ${builtin} set )
__keyline_describe() {
  __keyline_fields path "\${PATH-}"
  [ -z "\${BASH_VERSINFO-}" ] ||
    __keyline_output commands ${builtin} compgen -A alias -A function -A enabled -A keyword
  __keyline_output aliases ${builtin} alias
  __keyline_output exported ${builtin} export -p
}
__keyline_before_prompt() { :; }
__keyline_before_line() { :; }
__keyline_prompt() {
  # Under -a, a variable that is set would be exported.
  set -- "\${__keyline_kept:-$?}" "$-"
  set +aeux
  unset __keyline_kept
  __keyline_status=$1
  __keyline_before_prompt
  __keyline_send prompt __keyline_report
  __keyline_serve
  __keyline_send started :
  __keyline_before_line
  # Under -e a failed eval would end the shell, even where the line's own failure does not.
  case $2 in *e*) __keyline_line="$__keyline_line
__keyline_kept=\$?" ;; esac
  case $2 in *x*)
    __keyline_line="{ set -x; __keyline_return $1 && \\:; } 2>/dev/null; $__keyline_line" ;;
  esac
  case $2 in *a*) set -a ;; esac
  case $2 in *e*) set -e ;; esac
  case $2 in *u*) set -u ;; esac
  return "$1"
}
${aliases.map((name) => `alias ${name}='__keyline_command ${name}'`).join("\n")}
`;
}

/** What an interactive shell runs at its start. `rc` is the code that reads the user's file. */
export function posixStart(rc: string): string {
  return shellCode`
__keyline_first_prompt="\${PS1-}"'${UNTOUCHED}'
case $(export -p) in *"export PS1="*) ;; *) PS1=$__keyline_first_prompt ;; esac
exec 3<>"$__keyline_requests" <"$__keyline_requests" 3>&- 2<>"$__keyline_events"
[ -z "\${BASH_VERSINFO-}" ] || eval ${singleQuoted(BASH_BY_STEPS)}
{ ${rc}
} 0<>"$__keyline_terminal" 2>&0
[ -z "\${BASH_VERSINFO-}" ] || __keyline_stop_editing
`;
}
