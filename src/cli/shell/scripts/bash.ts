/**
 * Drives bash, which reads each line itself, so that history, `!!`, `$_` and hooks are its own.
 *
 * The last of `PROMPT_COMMAND` serves keyline, then points standard input and error at keyline's
 * pipes. Once bash has read a whole command, `PS0` raises a signal whose trap points them back.
 */
import { DEBUG_TRAP_CODE } from "./bash_debug_trap.ts";
import { PROMPT_COMMAND_CODE } from "./bash_prompt_command.ts";
import { commonCode, type ScriptSettings, shellCode } from "./common.ts";
import { posixCode, posixStart } from "./posix.ts";

/** Runs the completion that the user has for a command, as Readline would. */
const COMPLETION = shellCode`
# In a substitution it is no job, so bash does not announce its end if keyline stops it.
__keyline_complete() { { : "$(__keyline_completions "$@" >&9 9>&-)"; } 9>&1; }
__keyline_completions() {
  unset -f bind
  # Only Readline would have compgen take the backslashes out of a file's name.
  compgen() {
    local word=\${!#} IFS=' '
    [[ " $* " != *" -"[fd]" "* ]] || set -- "\${@:1:$#-1}" "\${word//\\/}"
    builtin compgen "$@"
  }
  COMP_LINE=$1 COMP_POINT=\${#1} COMP_TYPE=9 COMP_KEY=9
  local word=$2 name=$3 rule options=" " default
  shift 2
  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY=()
  compopt() {
    while (($#)); do
      case $1 in -o) options+="$2 " ;; +o) options=\${options// $2 / } ;; esac
      shift
    done
  }
  __keyline_apply() {
    local function= rest=() words
    builtin eval "set -- $1"; shift
    while (($# > 1)); do
      case $1 in
        -F) function=$2; shift ;;
        -o) options+="$2 "; shift ;;
        -C) builtin mapfile -t COMPREPLY < <(
              export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY
              builtin eval "$2"' "$name" "$word" "\${COMP_WORDS[-2]}"'); shift ;;
        *) rest+=("$1") ;;
      esac
      shift
    done
    [[ -z $function ]] || "$function" "$name" "$word" "\${COMP_WORDS[-2]}" >/dev/null
    (($? != 124)) || return
    ((\${#rest[@]})) && builtin mapfile -t words < <(builtin compgen "\${rest[@]}" -- "$word")
    COMPREPLY+=("\${words[@]}")
  }
  __keyline_rule() { rule=$(builtin complete -p -- "$name" || builtin complete -p -- "\${name##*/}"); }
  # The default completion loads the command's own, and asks for another try.
  if ! __keyline_rule; then
    rule=$(builtin complete -p -D) || exit
    __keyline_apply "$rule" && rule= || __keyline_rule
  fi
  [[ -z $rule ]] || __keyline_apply "$rule"
  __keyline_fields "$options" "\${COMPREPLY[@]}"
} </dev/null 2>/dev/null
`;

function hooks({ token }: ScriptSettings): string {
  return shellCode`
__keyline_marks=('<${token}=ready>' '<${token}=more>' "$__keyline_announce_trap"'$(builtin kill -URG $$)')

__keyline_blank='\${__keyline_nothing-}'

__keyline_hush() {
  __keyline_status=\${1:-$?}
  __keyline_flags+=\${-//[^aeuxET]}
  builtin set +aeuxET
  [[ $__keyline_flags != *a* ]] || builtin export -n __keyline_status __keyline_flags
}
__keyline_loud() {
  local flags=$__keyline_flags
  __keyline_flags= __keyline_is_trapped=
  [[ -z $flags ]] || builtin set "-$flags"
}

# bash looks for mail after PROMPT_COMMAND, which makes a way back if a line removes the hook.
__keyline_guard() {
  # Raising the signal resets the status, so an expansion to nothing notes that first.
  local note='\${__keyline_blanks[__keyline_status = $?, 0]}'
  [[ -n \${MAILPATH-} ]] || MAILCHECK=0 MAILPATH="$__keyline_folder/mail?$note\${__keyline_marks[2]}"
}
__keyline_unguard() { [[ \${MAILPATH-} != "$__keyline_folder"/* ]] || builtin unset MAILPATH; }

__keyline_take_streams() {
  __keyline_prompts=("\${PS1-}" "\${PS2-}" "\${PS0-}")
  builtin shopt -q promptvars || { __keyline_had_no_promptvars=1; builtin shopt -s promptvars; }
  ! builtin shopt -q histverify || { __keyline_verifies=:histverify; builtin shopt -u histverify; }
  PS1=\${__keyline_marks[0]} PS2=\${__keyline_marks[1]} PS0=\${__keyline_marks[2]}
  command exec {__keyline_input}<&0 {__keyline_errors}>&2 {__keyline_writer}<>"$__keyline_requests" \
    <"$__keyline_requests" {__keyline_writer}>&- 2<>"$__keyline_events"
}
# The user's PROMPT_COMMAND may have run meanwhile, and built on a mark or replaced it.
__keyline_give_streams_back() {
  [[ -n \${__keyline_input-} ]] || return 0
  command exec <&"$__keyline_input" {__keyline_input}<&-
  [[ \${1-} == relay ]] || __keyline_give_errors_back
  PS1=\${PS1//"\${__keyline_marks[0]}"/"\${__keyline_prompts[0]}"}
  PS1=\${PS1//"$__keyline_blank"/"\${__keyline_prompts[0]}"}
  PS2=\${PS2//"\${__keyline_marks[1]}"/"\${__keyline_prompts[1]}"}
  PS0=\${PS0//"\${__keyline_marks[2]}"/"\${__keyline_prompts[2]}"}
  [[ -z \${__keyline_had_no_promptvars-} ]] || builtin shopt -u promptvars
  [[ -z \${__keyline_verifies-} ]] || builtin shopt -s histverify
  __keyline_input= __keyline_had_no_promptvars= __keyline_verifies=
}
__keyline_give_errors_back() {
  [[ -z \${__keyline_errors-} ]] || command exec 2>&"$__keyline_errors" {__keyline_errors}>&-
  __keyline_errors=
}

__keyline_report() {
  __keyline_fields takes lines status "$__keyline_status" folder "\${PWD-}" \
    continuation "\${PS2@P}" keys "\${__keyline_keys-}" rebound "\${__keyline_rebound-}"
  __keyline_keys= __keyline_rebound=
  __keyline_output jobs builtin jobs -p
  [[ \${PS1-} == "$__keyline_first_prompt" ]] ||
    __keyline_report_prompt
}
# Outside its own prompt, what bash makes of \! and \# differs from release to release.
__keyline_fill_in_numbers() {
  local entry escape='\#' lag=$((__keyline_version >= 500)) command=1
  [[ -z \${__keyline_has_run-} ]] || command=$((\${escape@P} + lag))
  __keyline_text=\${__keyline_text//'\\'/'\134'}
  __keyline_text=\${__keyline_text//'\#'/$command}
  [[ $__keyline_text == *'\!'* ]] || return 0
  entry=$(__keyline_last_entry)
  entry=\${entry#"\${entry%%[0-9]*}"}
  __keyline_text=\${__keyline_text//'\!'/$((\${entry%%[!0-9]*} + 1))}
}
__keyline_report_prompt() {
  local __keyline_text=\${PS1-}
  [[ $__keyline_text != *\\[\!#]* ]] || __keyline_fill_in_numbers
  __keyline_return "$__keyline_status"
  __keyline_fields prompt "\${__keyline_text@P}"
}
__keyline_variables() ( builtin set -o posix; builtin set )
__keyline_describe() {
  __keyline_fields path "\${PATH-}" breaks "\${COMP_WORDBREAKS-}" options "$BASHOPTS\${__keyline_verifies-}"
  __keyline_output commands builtin compgen -A alias -A function -A enabled -A keyword
  __keyline_output aliases builtin alias
  __keyline_output exported builtin export -p
}
__keyline_note_keys() { [[ -o vi ]] && __keyline_keys=vi || __keyline_keys=\${1-}; }

# A hang-up in PROMPT_COMMAND would not save it.
__keyline_keep_history() { [[ ! -o history || -z \${HISTFILE-} ]] || builtin history -a; }
# A job may die of a hang-up first, and the signal then finds bash in PROMPT_COMMAND.
__keyline_keep_history_if_hung_up() { [[ -t 0 || -t 1 ]] || __keyline_keep_history; }
__keyline_skip_history() { HISTIGNORE="*:\${HISTIGNORE-}" __keyline_skips=1; }

# Has bash come to its prompt once more, with the hook in place and its own editor off.
__keyline_again() {
  local line=
  if [[ -o vi || -o emacs ]]; then
    # Only a command that bash reads itself can take Readline off its input.
    __keyline_note_keys emacs
    # The assignment marks it as ours, for the DEBUG trap to skip.
    line='__keyline_own= \builtin set +o vi +o emacs'
    line+="; __keyline_return $__keyline_status && __keyline_return 0"
    __keyline_skip_history
  fi
  __keyline_put_hook_last
  __keyline_has_moved_hook=1
  __keyline_take_streams
  __keyline_send again __keyline_fields "$line"
}

__keyline_prompt() {
  [[ -z \${__keyline_skips-} ]] || HISTIGNORE=\${HISTIGNORE#\*:} __keyline_skips=
  __keyline_give_streams_back
  __keyline_give_errors_back
  __keyline_keep_history_if_hung_up
  __keyline_unguard
  __keyline_define_commands
  builtin trap '__keyline_trapped "$_"; { __keyline_loud "$_"; } 2>/dev/null' URG
  __keyline_shield_debug_trap
  if ! __keyline_is_hook_in_place || [[ -o vi || -o emacs ]]; then
    __keyline_again
  else
    __keyline_send prompt __keyline_report
    __keyline_take_streams
  fi
  __keyline_serve
  case $__keyline_next in
    interrupt) builtin kill -INT $$ ;;
    # A real end of input, for bash to judge by its jobs and IGNOREEOF.
    end) __keyline_give_errors_back; PS1=$__keyline_blank; command exec </dev/null ;;
  esac
}

__keyline_trapped() {
  if [[ -z \${__keyline_input-} ]]; then
    # The hook was lost, or bash has skipped it since a sourced file turned its editor on.
    __keyline_hush "$__keyline_status"
    builtin printf '\r\e[K' >&2
    __keyline_again
    __keyline_serve
    return 0
  fi
  local how=$__keyline_next
  __keyline_has_run=1
  __keyline_send started __keyline_output entry __keyline_last_entry
  __keyline_serve
  __keyline_give_streams_back "$how"
  __keyline_guard
  [[ $__keyline_next != cancel ]] || { builtin kill -INT $$; return 0; }
  [[ -z \${PS0-} || -n \${__keyline_skips-} ]] || builtin printf %s "\${PS0@P}" >&2
}
__keyline_last_entry() { HISTTIMEFORMAT= builtin history 1; }

# A change of folder at the prompt may change what the user's hooks make of PS1.
__keyline_prompt_anew() {
  PS1=\${__keyline_prompts[0]} PS2=\${__keyline_prompts[1]}
  __keyline_rerun_user_hooks
  __keyline_report
  __keyline_prompts[0]=$PS1 PS1=\${__keyline_marks[0]} PS2=\${__keyline_marks[1]}
}
# With job control on, bash takes the terminal back after each child.
__keyline_aside() {
  [[ $- == *m* ]] || { "$@"; return; }
  builtin set +m; "$@"; builtin set -m
}

__keyline_key() {
  local READLINE_LINE __keyline_code=$2
  local -x READLINE_POINT=$3 READLINE_MARK=$4
  IFS= builtin read -rd '' READLINE_LINE <"$1"
  ((\${#READLINE_LINE} > 30000)) || builtin export READLINE_LINE
  __keyline_evaluate
  builtin printf '%s\0' "$READLINE_POINT" "$READLINE_LINE" >|"$1"
}
__keyline_evaluate() { builtin eval "$__keyline_code"; }

__keyline_define_commands() {
  __keyline_define_commands() { :; }
  # A sourced file's lines go to Readline, and keyline then asks what has changed.
  function bind {
    # Before 5.1, "local -" would also turn history on, in a sourced file too.
    { local __keyline_flags= __keyline_status; __keyline_hush; } 2>/dev/null
    if [[ $1 == -[lpPSvVXq] ]] ||
      { ((\${#FUNCNAME[@]} > 1)) && [[ $* == *:* || $1 == set\ * || $1 == -[srm]* ]]; }; then
      __keyline_rebound=1
      builtin bind "$@" 2>/dev/null
    else __keyline_command bind "$@"; fi
    __keyline_status=$?
    { __keyline_loud; return $__keyline_status; } 2>/dev/null
  }
  function bindkey { __keyline_command bindkey "$@"; }
  function bleopt { __keyline_command bleopt "$@"; }
  function suspend { __keyline_command suspend; }
  # POSIX allows no hyphen in a function's name.
  if [[ -o posix ]]; then builtin alias ble-bind='__keyline_command ble-bind'
  else function ble-bind { __keyline_command ble-bind "$@"; }; fi
}
`;
}

/** The file that an interactive bash reads at its start. */
export function bashScript(settings: ScriptSettings): string {
  const rc = settings.readsRc
    ? "[[ ! -e ~/.bashrc ]] || builtin source ~/.bashrc"
    : "unset HISTFILE";
  return shellCode`
${commonCode(settings, "builtin")}
__keyline_version=$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))
# PS0 came with bash 4.4.
if ((__keyline_version < 404)); then
  ${posixCode(settings, "builtin")}
  ${posixStart(rc)}
  return
fi
${COMPLETION}
${DEBUG_TRAP_CODE}
${PROMPT_COMMAND_CODE}
${hooks(settings)}
# The mark takes no room, and tells the system's prompt from a user's that is spelt the same.
__keyline_first_prompt=$PS1'\[\]'
[[ \${PS1@a} == *x* ]] || PS1=$__keyline_first_prompt
builtin trap '{ __keyline_keep_history_if_hung_up; } 2>/dev/null' EXIT
# ctrl-c may cut the rest short. In a string, though, the hook would mislead the rc file.
((__keyline_version < 501)) || __keyline_put_hook_last
${rc}
{ __keyline_hush; __keyline_list_debug_trap; } 2>/dev/null
__keyline_shield_debug_trap
__keyline_put_hook_last
__keyline_note_keys
builtin set +o vi +o emacs
`;
}
