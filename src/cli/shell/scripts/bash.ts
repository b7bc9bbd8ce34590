/**
 * keyline's part in bash. The last of `PROMPT_COMMAND` has keyline press a key for `bind -x`, and bash
 * waits in that key's function while keyline edits. keyline then presses a macro, which does its job
 * and ends in that first key again. So bash comes back even if the hook is lost, or at `PS2`.
 */
import { DEBUG_TRAP_CODE } from "./bash_debug_trap.ts";
import { commonCode, restoring, type ScriptSettings, shellCode } from "./common.ts";

export const EDIT_KEY = "\x1b[9700~";

/** What keyline's macros do before they press that key. Each has a key of its own for its macro to press. */
const JOBS = {
  "accept-line": "accept-line",
  "complete": "complete",
  "possible-completions": "possible-completions",
  "insert-completions": "insert-completions",
  "end of input": `"\\C-d"`,
  "code": "abort",
};

function jobNumber(job: string): number {
  return Object.keys(JOBS).indexOf(job);
}

/** The key of the macro for one of Readline's functions above, `end of input` or `code`. */
export function jobKey(job: string): string {
  return `\x1b[972${jobNumber(job)}~`;
}

const JOB_BINDINGS = Object.values(JOBS).flatMap((target, number) => [
  String.raw`'"\e[971${number}~": ${target}'`,
  String.raw`'"\e[972${number}~": "${number === 0 ? "\\e[9701~" : ""}\e[971${number}~\e[9700~"'`,
]).join(" ");

const KEYS = shellCode`
# At a second prompt, bash is in the middle of a command, and only after a newline does it know "{".
__keyline_bind_keys() {
  local map
  for map in emacs vi-insert vi-command; do
    builtin bind -m $map ${JOB_BINDINGS}
    builtin bind -m $map -x '"\e[971${`${jobNumber("code")}`}~": builtin eval -- "$__keyline_code"'
    builtin bind -m $map -x '"\e[9701~": '$'\n''{ __keyline_take_line "$_"; } 2>/dev/null'
    builtin bind -m $map -x '"\e[9700~": '$'\n''{ __keyline_edit "$_"; } 2>/dev/null'
  done 2>/dev/null
}
__keyline_unbind_keys() {
  local map number
  for map in emacs vi-insert vi-command; do
    for number in 9700 9701 97{1,2}{0..${`${
  Object.keys(JOBS).length - 1
}`}}; do builtin bind -m $map -r "\e[$number~"; done
  done 2>/dev/null
}
# An interrupt that Readline has put off strikes here, before enter. After it, bash would run the line's end.
__keyline_take_line() { __keyline_tell taken; }
__keyline_use_code() { __keyline_code=$1; }
# The key that ends input is the terminal's to choose.
__keyline_use_end_key() { builtin bind "\"\\e[971${`${jobNumber("end of input")}`}~\": \"\\$1\""; }

# Before 5.0, bash counts the cursor in bytes.
__keyline_load() {
  ((BASH_VERSINFO[0] >= 5)) || local LC_ALL=C
  READLINE_LINE=$1$2 READLINE_POINT=\${#1} READLINE_MARK=\${#3}
}
__keyline_report() {
  ((BASH_VERSINFO[0] >= 5)) || local LC_ALL=C
  [[ ! -o vi ]] || __keyline_fields keys vi
  __keyline_fields folder "\${PWD-}" new "$__keyline_is_new" status "$__keyline_last_status" \
    before "\${READLINE_LINE:0:READLINE_POINT}" after "\${READLINE_LINE:READLINE_POINT}"
}

# After an interrupt, bash goes on with the next line of its editor's text, even in a here-document.
# So several lines go through eval. Only as part of a list does an interrupt end that.
__keyline_load_as_one() {
  # The text ends in success, or "set -e" and a trap on ERR would see a failure twice.
  __keyline_text=$1 __keyline_ending=$'\n''{ __keyline_end $? "$_"; } 2>/dev/null' __keyline_status=2
  local begin='{ __keyline_begin $? '$2' "$_" && __keyline_return 0 "$_"; } 2>/dev/null'
  local end='{ __keyline_return $__keyline_status "\${__keyline_last_word-}" && __keyline_return 0 "$_"; } 2>/dev/null'
  __keyline_load "$begin"'; builtin eval -- "$__keyline_text$__keyline_ending"; '"$end" '' ''
}
# Puts the text in history in place of the line that runs it, or else takes that line out.
__keyline_begin() {
  if [[ $2 == recorded ]]; then [[ ! -o history ]] || builtin history -s -- "$__keyline_text"
  else [[ ! -o history ]] || builtin history -p '' >/dev/null; fi
  return "$1"
}
__keyline_end() { __keyline_status=$1 __keyline_last_word=$2; }

__keyline_edit() {
  local __keyline_last_status=$?
  __keyline_hush
  local escape='\#'
  local number=\${escape@P}
  if [[ $number != "$__keyline_number" && -z $__keyline_is_new ]] && ! __keyline_has_hook; then
    __keyline_settle
  fi
  # Otherwise a command is running, and this is its "read -e".
  if [[ -n $__keyline_is_new || $number == "$__keyline_number" ]]; then
    __keyline_number=$number
    __keyline_stop ready __keyline_report
    __keyline_is_new=
  fi
  __keyline_loud
}
`;

const HOOK = shellCode`
# Back in Readline, bash notices the hang-up, and saves its history.
__keyline_give_up() { __keyline_go_on; }
# An older bash's read takes the alarm for TMOUT as its own.
__keyline_take_request() {
  if IFS= builtin read -r __keyline_request; then __keyline_heed_request
  else (($? == 142)) && [[ -n \${TMOUT-} ]] && builtin kill -ALRM $$ && __keyline_go_on; fi
}

__keyline_hush() {
  __keyline_flags+=\${-//[^aeuxET]}
  builtin set +aeuxET
  builtin export -n __keyline_flags
}
__keyline_loud() {
  local flags=$__keyline_flags
  __keyline_flags=
  [[ -z $flags ]] || builtin set "-$flags"
}

# Each command is on a line of its own, where bash-preexec looks for it.
__keyline_hook='{
__keyline_list_debug_trap
__keyline_prompt
} 2>/dev/null'
__keyline_has_hook() { [[ \${PROMPT_COMMAND[*]-} == *"$__keyline_hook"* ]]; }
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] >= 501)); then
  __keyline_put_hook_last() {
    local index
    for index in "\${!PROMPT_COMMAND[@]}"; do
      [[ \${PROMPT_COMMAND[index]} != "$__keyline_hook" ]] || builtin unset "PROMPT_COMMAND[$index]"
    done
    for index in "\${!PROMPT_COMMAND[@]}"; do :; done
    # A plain assignment to PROMPT_COMMAND replaces element 0, so the hook keeps clear of that.
    PROMPT_COMMAND[\${index:-0} + 1]=$__keyline_hook
  }
else
  __keyline_put_hook_last() {
    local code=\${PROMPT_COMMAND-}
    code=\${code%$'\n'"$__keyline_hook"}
    # What was added after the hook expects a command before it.
    PROMPT_COMMAND=\${code//"$__keyline_hook"/'{ __keyline_return $?; }'}$'\n'$__keyline_hook
  }
fi

__keyline_settle() {
  __keyline_is_new=1 __keyline_text=
  __keyline_put_hook_last
  # A bash that inherited the hook would not have its functions.
  builtin export -n PROMPT_COMMAND
  builtin export KEYLINE
  __keyline_set_up
}
__keyline_prompt() {
  # A key's function may run PROMPT_COMMAND, as atuin's does.
  [[ -z \${READLINE_LINE+set} || \${#FUNCNAME[@]} == 1 ]] || return 0
  __keyline_hush
  __keyline_settle
  if [[ -n \${_ble_attached-}\${_ble_base_attach_from_prompt-} ]]; then
    __keyline_stop undriven __keyline_fields 'ble.sh is loaded'
  elif [[ ! -o emacs && ! -o vi ]]; then
    __keyline_stop undriven __keyline_fields 'line editing is off; "set -o emacs" turns it on'
  else __keyline_stop prompt
  fi
  __keyline_loud
  # A trap that is set anew sees all that follows.
  __keyline_shield_debug_trap
}

__keyline_set_up() {
  __keyline_set_up() { :; }
  __keyline_bind_keys
  __keyline_define_commands
  __keyline_failures=('')
  [[ \${PS1-} != "$__keyline_first_prompt" ]] ||
    PS1='\[\e[36m\]\w\[\e[m\]\${__keyline_failures[$?]- \[\e[31m\][$?]\[\e[m\]}> '
}
`;

const COMMANDS = shellCode`
# Words without a colon mean nothing to bash, and may be fish's.
__keyline_bind() {
  if [[ $# != 0 && $1 != -* && $1 != set[[:space:]]* && $* != *:* ]]; then __keyline_command bind "$@"
  elif [[ " $* " =~ \ -[a-zA-Z]*[pPsSXq] ]]; then
    __keyline_unbind_keys
    # An older bash goes on listing the command of a key that has been unbound.
    if ((BASH_VERSINFO[0] < 5)) && [[ $* == *-X* ]]; then builtin bind "$@" | __keyline_hide_own_keys
    else builtin bind "$@"; fi
    set -- $?
    __keyline_bind_keys
    return "$1"
  else builtin bind "$@"; fi
}
__keyline_hide_own_keys() {
  local line
  while IFS= builtin read -r line; do [[ $line == *__keyline_* ]] || builtin printf '%s\n' "$line"; done
}
__keyline_define_commands() {
  builtin declare -F bind >/dev/null || function bind {
    { local __keyline_flags=; __keyline_hush; } 2>/dev/null
    __keyline_bind "$@"
    { set -- $?; __keyline_loud; return "$1"; } 2>/dev/null
  }
  function bindkey { __keyline_command bindkey "$@"; }
  function suspend { __keyline_tell suspend; }
  [[ -z \${BLE_VERSION-} ]] || return 0
  function bleopt { __keyline_command bleopt "$@"; }
  # POSIX allows no hyphen in a function's name.
  if [[ -o posix ]]; then builtin alias ble-bind=__keyline_ble_bind
  else
    function ble-bind { __keyline_ble_bind "$@"; }
    # Every keymap has been loaded, so its hooks run at once.
    function blehook/eval-after-load { builtin eval -- "\${*:2}"; }
  fi
}
__keyline_ble_bind() {
  local widgets=($(builtin compgen -A function ble/widget/))
  ((\${#widgets[@]} == 0)) || __keyline_command ble-widgets "$(builtin declare -f "\${widgets[@]}")"
  __keyline_command ble-bind "$@"
}
`;

/** After a subshell, bash tells of jobs that have ended, and here unseen. After `$(…)` it does not. */
const QUESTIONS = shellCode`
__keyline_list_variables() { builtin printf '%s\n' "$(builtin set -o posix; builtin set)"; }
__keyline_variables() { __keyline_output variables __keyline_list_variables; }
__keyline_describe() {
  __keyline_fields path "\${PATH-}" breaks "\${COMP_WORDBREAKS-}" options "$BASHOPTS"
  __keyline_output commands builtin compgen -A alias -A function -A enabled -A keyword
  __keyline_output aliases builtin alias
  __keyline_output exported builtin export -p
}
# The completer runs in a process group of its own, which cannot read the terminal and can be ended whole.
__keyline_guess() { __keyline_fields group "$(__keyline_start_guess "$@")"; }
__keyline_start_guess() (
  builtin set -m
  ( builtin trap - DEBUG ERR EXIT; __keyline_list_guesses "\${@:2}" >"$1" ) </dev/null >/dev/null 2>&1 &
  builtin printf %s $!
)
__keyline_list_guesses() {
  COMP_LINE=$1 COMP_POINT=\${#1} COMP_WORDS=("\${@:2}") COMP_CWORD=$(($# - 2)) COMP_TYPE=9 COMP_KEY=9 COMPREPLY=()
  local name=\${2##*/} word=\${*: -1} rule
  if ! builtin complete -p -- "$name" && [[ $(builtin complete -p -D) =~ -F\ ([^ ]+) ]]; then
    "\${BASH_REMATCH[1]}" "$name" "$word" "\${COMP_WORDS[-2]}"
  fi >/dev/null
  rule=$(builtin complete -p -- "$name")
  if [[ $rule =~ -F\ ([^ ]+) ]]; then
    "\${BASH_REMATCH[1]}" "$name" "$word" "\${COMP_WORDS[-2]}" >/dev/null
    builtin printf '%s\n' "\${COMPREPLY[@]}"
  elif [[ -n $rule && $rule != *' -C '* ]]; then
    rule=\${rule#complete }
    builtin eval "builtin compgen \${rule% *} -- \"\$word\""
  fi
  builtin printf '\0'
}
__keyline_history() {
  local kept=1
  [[ \${HISTFILE:-/dev/null} != /dev/null || \${HISTFILE+set}$__keyline_has_no_file == set1 ]] &&
    [[ \${HISTFILESIZE-} != 0 ]] || kept=
  __keyline_fields file "\${HISTFILE-}" kept "$kept"
  HISTTIMEFORMAT= __keyline_output listing builtin history "$@"
}
`;

/** What bash itself would read. It reads the system's bashrc before ours. */
function startUpFiles({ readsRc, isLogin }: ScriptSettings): string {
  if (!readsRc) return "__keyline_has_no_file=1";
  if (!isLogin) return "[[ ! -e ~/.bashrc ]] || builtin source ~/.bashrc";
  return shellCode`
[[ ! -r /etc/profile ]] || builtin source /etc/profile
__keyline_mark_prompt
if [[ -r ~/.bash_profile ]]; then builtin source ~/.bash_profile
elif [[ -r ~/.bash_login ]]; then builtin source ~/.bash_login
elif [[ -r ~/.profile ]]; then builtin source ~/.profile; fi`;
}

/** Only as a POSIX shell does a bash that logs in, or reads no rc file, read a file of our choice. */
export function startsAsPosix({ readsRc, isLogin }: ScriptSettings): boolean {
  return isLogin || !readsRc;
}

/** The file that an interactive bash reads at its start. */
export function bashScript(settings: ScriptSettings): string {
  const leavePosix = shellCode`
builtin set +o posix; builtin shopt -u inherit_errexit; ${restoring("ENV")}
${Deno.env.has("HISTFILE") && settings.readsRc ? "" : "builtin export -n HISTFILE"}`;
  return shellCode`
${startsAsPosix(settings) ? leavePosix : ""}
${commonCode(settings, "builtin")}
__keyline_flags= __keyline_is_new= __keyline_number= __keyline_has_no_file=
${DEBUG_TRAP_CODE}${KEYS}${HOOK}${COMMANDS}${QUESTIONS}
# The mark takes no room, and tells the system's prompt from a user's that is spelt the same.
__keyline_mark_prompt() {
  __keyline_first_prompt=$PS1'\[\]'
  ${Deno.env.has("PS1") ? ":" : "PS1=$__keyline_first_prompt"}
}
__keyline_mark_prompt
# ctrl-c may cut the rest short. In a string, though, the hook would mislead the rc file.
((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 501)) || __keyline_put_hook_last
${startUpFiles(settings)}
# Each hands "$_" on, so that none of these names ends up there.
{ __keyline_hush "$_"; __keyline_list_debug_trap "$_"; __keyline_shield_debug_trap "$_"; } 2>/dev/null
{ __keyline_put_hook_last "$_"; __keyline_loud "$_"; } 2>/dev/null
`;
}
