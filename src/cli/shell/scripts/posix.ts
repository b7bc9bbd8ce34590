/**
 * Drives any POSIX shell, which needs no editor for it. Its standard input is keyline's pipe, from
 * which it reads the same step over and over: stop, and `eval` the user's text with the real input.
 */
import { singleQuoted } from "../../../text/tokens.ts";
import type { PipePaths } from "../pipes.ts";
import { BASH_BY_STEPS } from "./bash_by_steps.ts";
import {
  BINDING_COMMANDS,
  commonCode,
  restoring,
  type ScriptSettings,
  shellCode,
} from "./common.ts";

/** Where piped input waits. dash has only ten descriptors, and scripts favour the others. */
export const PIPED_INPUT = 8;

/** Marks the prompt that the shell came with. It expands to nothing. */
const UNTOUCHED = "${__keyline_untouched-}";

/** The command that keyline sends for each line. An interrupt can end it, but never the next. */
export function posixStep(builtin: string, hasTerminal: boolean): string {
  const quietly = (name: string) => `{ ${name} && \\:; } 2>/dev/null`;
  const input = hasTerminal ? '0<>"$__keyline_terminal"' : `0<&${PIPED_INPUT} ${PIPED_INPUT}<&-`;
  const step = `${quietly("__keyline_ready")}; { \\${builtin} eval "$__keyline_line"; } ${input}`;
  return hasTerminal ? `${step}; ${quietly("__keyline_prompt")}\n` : `${step}\n`;
}

export function posixCode(settings: PipePaths, builtin: string): string {
  return shellCode`
${commonCode(settings, builtin)}
__keyline_report() {
  __keyline_fields status "$__keyline_status" folder "\${PWD-}" template "\${PS1-}"
  [ "\${PS1-}" != "\${__keyline_first_prompt-}" ] || __keyline_fields untouched 1
  __keyline_report_own
}
__keyline_report_own() { :; }
__keyline_list_variables() ( [ -z "\${BASH_VERSINFO-}" ] || ${builtin} set -o posix; ${builtin} set )
__keyline_variables() { __keyline_output variables __keyline_list_variables; }
__keyline_describe() {
  __keyline_fields path "\${PATH-}"
  [ -z "\${BASH_VERSINFO-}" ] ||
    __keyline_output commands ${builtin} compgen -A alias -A function -A enabled -A keyword
  __keyline_output aliases ${builtin} alias
  __keyline_output exported ${builtin} export -p
}
__keyline_before_prompt() { :; }
__keyline_before_line() { :; }
__keyline_restore_flags() {
  case $1 in *a*) set -a ;; esac
  case $1 in *e*) set -e ;; esac
  case $1 in *u*) set -u ;; esac
}
__keyline_prompt() {
  # Under -a, a variable that is set would be exported.
  set -- "\${__keyline_kept:-$?}" "$-"
  set +aeu
  __keyline_stop prompt
  __keyline_restore_flags "$2"
  return "$1"
}
__keyline_ready() {
  set -- "\${__keyline_kept:-$?}" "$-"
  set +aeux
  unset __keyline_kept
  __keyline_status=$1 __keyline_line=
  [ -z "\${KEYLINE-}" ] || export KEYLINE
  __keyline_before_prompt
  __keyline_stop ready __keyline_report
  __keyline_before_line
  # Under -e a failed eval would end the shell, even where the line's own failure does not.
  case $2 in *e*) __keyline_line="$__keyline_line
__keyline_kept=\$?" ;; esac
  case $2 in *x*)
    __keyline_line="{ set -x; __keyline_return $1 && \\:; } 2>/dev/null; $__keyline_line" ;;
  esac
  __keyline_restore_flags "$2"
  return "$1"
}
${BINDING_COMMANDS.map((name) => `alias ${name}='__keyline_command ${name}'`).join("\n")}
`;
}

/** What an interactive shell reads at its start. `rc` is the code that reads the user's file. */
export function posixStart(settings: ScriptSettings, builtin: string, rc: string): string {
  return shellCode`
${restoring("ENV")}
${posixCode(settings, builtin)}
alias history='__keyline_command history'
__keyline_terminal=$(command -p tty)
__keyline_first_prompt="\${PS1-}"'${UNTOUCHED}'
${Deno.env.has("PS1") ? "" : "PS1=$__keyline_first_prompt"}
exec <${singleQuoted(settings.steps)}
[ -z "\${BASH_VERSINFO-}" ] || eval ${singleQuoted(BASH_BY_STEPS)}
{ ${rc}
} 0<>"$__keyline_terminal"
# An editor would read the steps as keys.
if [ -n "\${BASH_VERSINFO-}" ]; then __keyline_stop_editing
elif [ -n "\${KSH_VERSION-}" ]; then set +o emacs +o vi +o gmacs; fi
`;
}
