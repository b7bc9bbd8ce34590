/**
 * keyline's part in zsh. zsh's editor stays idle while keyline edits, so its timers and handlers run.
 * One handler takes keyline's requests. It is called only when the editor wants a key, so a request that
 * keyline leaves behind finds the next prompt, whatever has become of the hooks.
 *
 * Functions that call widgets keep the user's options, which prompts and completion depend on.
 */
import { CUT_BUFFER_CODE } from "../../../dialects/shared/scripts/zsh_cut_buffer.ts";
import { singleQuoted } from "../../../text/tokens.ts";
import { commonCode, type ScriptSettings, shellCode } from "./common.ts";

export const JOB_KEY = "\x1b[9701~";

/** Gives a function zsh's default options. `no_hup` stays, as a hang-up can come while it runs. */
function plainOptions(more = ""): string {
  const emulate = `builtin emulate -L zsh ${more}`;
  return `if [[ -o hup ]]; then ${emulate}; else ${emulate} -o no_hup; fi`;
}

const EDITOR = shellCode`${CUT_BUFFER_CODE}
__keyline_quietly() {
  builtin setopt local_options no_all_export no_warn_nested_var no_aliases
  "$@"
}
__keyline_wake() {
  __keyline_read_request && __keyline_quietly __keyline_heed_request
  return 0
}
__keyline_read_request() {
  ${plainOptions()}
  IFS= builtin read -ru $__keyline_requests_fd __keyline_request
}

__keyline_ready() {
  [[ -z \${__keyline_is_in_job-} && ( $CONTEXT == start || $CONTEXT == cont ) ]] || return 0
  __keyline_settle
  __keyline_stop ready __keyline_report
}
__keyline_report() {
  __keyline_report_cut
  __keyline_output keys builtin bindkey -lL main
  __keyline_fields folder "$PWD" before "$LBUFFER" after "$RBUFFER" context $CONTEXT \
    keymap "$KEYMAP" killed "$CUTBUFFER" region $REGION_ACTIVE suffix $SUFFIX_ACTIVE \
    missed "\${__keyline_has_missed-}" called "\${__keyline_called-}" \
    status "\${__keyline_last_status-}" showsMode "\${widgets[zle-keymap-select]-}"
}
__keyline_report_cut() {
  ${plainOptions()}
  [[ $__keyline_job[keymap] == vicmd ]] && __keyline_cut_is_lines && __keyline_fields cutIsLines 1
}
# Draws the prompt alone, from its first row.
__keyline_redraw() {
  BUFFER= POSTDISPLAY= REGION_ACTIVE=0 region_highlight=()
  # A list would be drawn again, and a long one asked about unseen.
  builtin zle -Rc
  builtin zle .redisplay
  builtin zle -R
}
__keyline_choose_keymap() {
  if [[ $1 == vicmd && $KEYMAP != vicmd ]]; then builtin zle -K vicmd
  elif [[ $1 != vicmd && $KEYMAP == vicmd ]]; then builtin zle -K main; fi
}
__keyline_show_keymap() { __keyline_choose_keymap "$1"; builtin zle -R }

# The arguments are names and values in turn.
__keyline_load() {
  ${plainOptions()}
  __keyline_unbind_key
  __keyline_job=("$@")
  builtin typeset -g __keyline_has_missed=
  __keyline_end_guess
  # zsh has chosen the keymap for its next key before this runs, and may have been in another.
  __keyline_bound=(main vicmd $KEYMAP)
  local map
  for map in $__keyline_bound; builtin bindkey -M $map '\e[9701~' __keyline_do_job
}
__keyline_load_widget_of() {
  ${plainOptions()}
  __keyline_load widget "\${"$(builtin bindkey -M $KEYMAP -- "$1")"##* }"
}
__keyline_unbind_key() {
  local map
  for map in $__keyline_bound; builtin bindkey -M $map -r '\e[9701~' 2>/dev/null
  __keyline_bound=()
}
__keyline_put_line() {
  ${plainOptions()}
  __keyline_unbind_key
  (( $+__keyline_job[before] )) || return 0
  if (( __keyline_job[killedLines] )); then
    __keyline_cut_lines "$__keyline_job[killed]" $__keyline_job[killedLines]
  elif (( $+__keyline_job[killed] )); then CUTBUFFER=$__keyline_job[killed]; fi
  BUFFER=$__keyline_job[before]$__keyline_job[after] CURSOR=$#__keyline_job[before]
  MARK=$#__keyline_job[mark]
  (( $+ZSH_HIGHLIGHT_VERSION || $+FAST_HIGHLIGHT )) || region_highlight=(\${(f)__keyline_job[colours]})
  [[ -z $__keyline_job[count] ]] || NUMERIC=$__keyline_job[count]
  REGION_ACTIVE=$(( \${__keyline_job[region]:-0} == 1 ))
  # An assignment to REGION_ACTIVE cannot select lines.
  [[ $__keyline_job[region] != 2 ]] || { builtin zle .visual-line-mode; MARK=$#__keyline_job[mark] }
  # An operator would go back to the last step of undo, which is the empty line.
  builtin zle .split-undo
}
# Reading the keys that the user pressed sets KEYS, and what self-insert inserts.
__keyline_read_keys() {
  ${plainOptions()}
  [[ -n $__keyline_job[keys] ]] || return 0
  local REPLY
  # The last byte spares zsh the wait for a longer sequence.
  builtin zle -U -- "$__keyline_job[keys]"$'\x1c'
  builtin zle .read-command
  while (( KEYS_QUEUED_COUNT )) builtin read -k 1
}
# A completion also fails when it has several matches. Only zsh's new system counts them.
__keyline_note_miss() {
  ${plainOptions()}
  if (( $+_lastcomp )); then [[ \${_lastcomp[nmatches]-0} == 0 ]]
  else
    local word=\${LBUFFER##* }
    local -a matches=($word*(NY1) \${(k)commands[(i)\${(b)word}*]} \${(k)functions[(i)\${(b)word}*]})
    (( ! $#matches ))
  fi && __keyline_has_missed=1
  return 0
}
# The line shows while a completer works. And zsh asks whether to show a long list only as it draws.
__keyline_draw_if_completing() {
  case \${__keyline_job[widget]} in *complet* | *list*) builtin zle -R ;; esac
}
# What a widget calls tells keyline whether vi's dot is to repeat it.
__keyline_watch_calls() {
  ${plainOptions()}
  builtin typeset -g __keyline_called=
  [[ $__keyline_job[keymap] == vicmd ]] && (( ! $+functions[zle] )) || return 0
  __keyline_watches_calls=1
  function zle { builtin typeset -g __keyline_called="$__keyline_called \${1-}"; builtin zle "$@" }
}
__keyline_do_job() {
  local __keyline_is_in_job=1 __keyline_watches_calls=
  {
    __keyline_quietly __keyline_watch_calls
    __keyline_choose_keymap "\${__keyline_job[keymap]-$KEYMAP}"
    __keyline_put_line
    __keyline_read_keys
    __keyline_draw_if_completing
    __keyline_return \${__keyline_last_status-0} && builtin :
    builtin zle "\${__keyline_job[widget]}" -w || __keyline_quietly __keyline_note_miss
    __keyline_draw_if_completing
  } always {
    TRY_BLOCK_ERROR=0
    [[ -z $__keyline_watches_calls ]] || builtin unfunction zle
    (( TRY_BLOCK_INTERRUPT )) || __keyline_quietly __keyline_stop done __keyline_fields missed "\${__keyline_has_missed-}"
  }
}
`;

const HOOKS = shellCode`
__keyline_settle() {
  ${plainOptions()}
  builtin trap - ZERR DEBUG
  precmd_functions=(\${precmd_functions:#__keyline_prompt} __keyline_prompt)
  preexec_functions=(__keyline_running \${preexec_functions:#__keyline_running})
  builtin typeset -gx KEYLINE
  __keyline_unbind_key
  __keyline_take_history_hooks
  __keyline_set_up
}
__keyline_set_up() {
  __keyline_set_up() { : }
  builtin zle -N __keyline_wake
  builtin zle -N __keyline_do_job
  builtin zle -F -w $__keyline_requests_fd __keyline_wake
  [[ $PS1 != "$__keyline_first_prompt" ]] || PS1='%F{6}%~%f%(?.. %F{1}[%?]%f)> '
  # zsh comes with no file, and this lets a later "unset HISTFILE" be seen.
  (( $+HISTFILE || SAVEHIST )) || builtin typeset -g HISTFILE=
  function suspend { __keyline_tell suspend }
  function bind ble-bind bleopt {
    { builtin unsetopt xtrace } 2>/dev/null
    ${plainOptions()}
    __keyline_command $funcstack[1] "$@"
  }
  builtin alias bind='noglob bind' ble-bind='noglob ble-bind' bleopt='noglob bleopt'
}
__keyline_note_status() { builtin typeset -g __keyline_last_status=$1 }
__keyline_prompt() {
  # zsh puts these back when a function returns.
  { __keyline_quietly __keyline_note_status $?; builtin unsetopt xtrace } 2>/dev/null
  # A widget may run the hooks, as fzf's does after it has changed the folder.
  ! builtin zle || return 0
  ${plainOptions()}
  builtin trap - ZERR DEBUG
  __keyline_settle
  if [[ -o zle ]]; then __keyline_stop prompt __keyline_output keys builtin bindkey -lL main
  else __keyline_stop undriven __keyline_fields 'the option zle is off'; fi
  return 0
}
__keyline_running() {
  { builtin unsetopt xtrace } 2>/dev/null
  ! builtin zle || return 0
  ${plainOptions()}
  builtin trap - ZERR DEBUG
  __keyline_set_up
  __keyline_give_history_hooks_back
  __keyline_stop running
  return 0
}

# zsh tells no one that a hook has refused a line, so one of ours calls the user's.
__keyline_take_history_hooks() {
  [[ $zshaddhistory_functions != __keyline_judge_line ]] || return 0
  __keyline_history_hooks=(\${zshaddhistory_functions:#__keyline_judge_line})
  zshaddhistory_functions=(__keyline_judge_line)
  (( ! $+functions[zshaddhistory] )) || builtin disable -f zshaddhistory
}
__keyline_give_history_hooks_back() {
  ${plainOptions()}
  [[ $zshaddhistory_functions == __keyline_judge_line ]] || return 0
  zshaddhistory_functions=($__keyline_history_hooks)
  (( ! $+dis_functions[zshaddhistory] )) || builtin enable -f zshaddhistory
}
__keyline_judge_line() {
  { builtin unsetopt xtrace warn_nested_var } 2>/dev/null
  __keyline_give_history_hooks_back
  local __keyline_hook __keyline_verdict=\${__keyline_job[verdict]-}
  for __keyline_hook in zshaddhistory \${__keyline_history_hooks[@]+"\${__keyline_history_hooks[@]}"}; do
    (( ! \${+functions[$__keyline_hook]} )) || "$__keyline_hook" "$@" ||
      __keyline_verdict=\${__keyline_verdict:-$?}
  done
  if [[ -n $__keyline_verdict ]] || __keyline_is_ignored "\${1%?}"; then __keyline_tell unsaved; fi
  return \${__keyline_verdict:-0}
}
__keyline_is_ignored() { [[ -n \${HISTORY_IGNORE-} ]] && builtin eval '[[ $1 == \${~HISTORY_IGNORE} ]]' 2>/dev/null }
`;

const QUESTIONS = shellCode`
__keyline_answer() {
  ${plainOptions("-o extended_glob -o no_aliases")}
  builtin trap - ZERR DEBUG
  __keyline_send "$@" 2>/dev/null
}
__keyline_note_options() { __keyline_options=\${(kj:,:)options[(R)on]} }
__keyline_assignments() {
  local name
  for name in \${(k)parameters[(R)$1]}; builtin print -r -- "$name=\${(qq)\${(P)name}}"
}
__keyline_variables() { __keyline_output variables __keyline_assignments '(scalar|integer)^*hideval*' }
__keyline_describe() {
  __keyline_fields path "$PATH" options "$__keyline_options"
  __keyline_output commands builtin print -rl -- \${(k)aliases} \${(k)functions} \${(k)builtins} $reswords
  __keyline_output aliases builtin alias -L
  __keyline_output exported __keyline_assignments '(scalar|integer)*export*'
}
# A completer works only in zsh's editor, which a copy of the shell keeps only on a pty of its own.
__keyline_guess() {
  builtin zmodload zsh/zpty || return
  local REPLY __keyline_file=$1 __keyline_text=$2
  __keyline_end_guess
  builtin typeset -g __keyline_is_guessing=1
  builtin zpty -b __keyline_guess __keyline_list_guesses
  __keyline_fields group -
}
__keyline_end_guess() {
  [[ -z \${__keyline_is_guessing-} ]] || builtin zpty -d __keyline_guess
  builtin typeset -g __keyline_is_guessing=
}
__keyline_list_guesses() {
  builtin unset HISTFILE
  builtin trap - EXIT HUP
  {
    function compadd {
      if (( ! \${@[(I)-[ODA]]} )); then
        local -a __keyline_found
        builtin compadd -A __keyline_found "$@"
        builtin print -rl -- $__keyline_found >>$__keyline_file
      fi
      builtin compadd "$@"
    }
    BUFFER=$__keyline_text CURSOR=$#__keyline_text
    (( ! $+functions[_main_complete] )) ||
      { builtin zle -C __keyline_guess .complete-word _main_complete; builtin zle __keyline_guess }
  } always {
    builtin print -rn -- $'\0' >>$__keyline_file
    builtin kill -KILL $sysparams[pid]
  }
}
__keyline_has_completer() { __keyline_fields found "\${_comps[$1]-}" }
__keyline_history() {
  local kept=1 number
  [[ $+HISTFILE == 1 && $HISTFILE != /dev/null ]] && (( SAVEHIST || ! $#HISTFILE )) || kept=
  __keyline_fields file "$HISTFILE" kept "$kept" shared $options[sharehistory]
  __keyline_fields count $HISTCMD entries
  if (( ! $# )); then __keyline_fields "\${(pj:\x1f:)\${(@Oa)history}}"; return; fi
  local -a entries
  for (( number = HISTCMD - $1; number < HISTCMD; number++ )) (( number < 1 )) || entries+=($history[$number])
  __keyline_fields "\${(pj:\x1f:)entries}"
}
`;

/** The `.zshenv` that an interactive zsh reads in place of the user's. */
export function zshScript(settings: ScriptSettings): string {
  const dotFolder = Deno.env.get("ZDOTDIR");
  const rc = settings.readsRc
    ? shellCode`[[ ! -r \${ZDOTDIR:-$HOME}/.zshenv ]] || builtin source \${ZDOTDIR:-$HOME}/.zshenv`
    : "builtin unsetopt rcs";
  return shellCode`
${dotFolder === undefined ? "unset ZDOTDIR" : `ZDOTDIR=${singleQuoted(dotFolder)}`}
builtin zmodload zsh/parameter zsh/system
${commonCode(settings, "builtin")}
# A signal runs the user's hook at once, and what printf had buffered would go into the hook's output.
__keyline_printf() {
  local __keyline_text
  builtin printf -v __keyline_text "$@"
  builtin syswrite -- "$__keyline_text"
}
${EDITOR}${HOOKS}${QUESTIONS}
builtin typeset -gA __keyline_job
builtin typeset -ga __keyline_history_hooks __keyline_bound
builtin typeset -g __keyline_{options,request,kind,waits}= __keyline_first_prompt=$PS1'%{%}'
builtin sysopen -rw -o cloexec -u __keyline_requests_fd $__keyline_requests
# The mark takes no room, and tells the system's prompt from a user's that is spelt the same.
[[ \${(t)PS1} == *export* ]] || PS1=$__keyline_first_prompt
# The editor has keys that comment a line out, and the text after # must never run.
builtin setopt interactive_comments
precmd_functions+=(__keyline_prompt)
# A scheduled command runs after the hooks, even if an rc file has replaced them. If one fails, neither runs.
__keyline_first_prompt_hook() { [[ $__keyline_stops != 0 ]] || __keyline_prompt }
builtin zmodload zsh/sched && builtin sched +0 '__keyline_first_prompt_hook "$_"'
preexec_functions+=(__keyline_running)
${rc}
`;
}
