/**
 * Drives zsh, which reads each line itself with its own editor off. The last `precmd` hook serves
 * keyline, then points standard input and error at keyline's pipes; the first `preexec` hook points
 * them back.
 */
import { singleQuoted } from "../../../text/tokens.ts";
import { BINDING_COMMANDS, commonCode, type ScriptSettings, shellCode } from "./common.ts";

function hooks({ token }: ScriptSettings): string {
  return shellCode`
typeset -ga __keyline_marks __keyline_prompts __keyline_reported __keyline_history_hooks
__keyline_marks=('<${token}=ready>' '<${token}=more>' '%{%f%}%{%}')

# A signal runs the user's hook at once, and what printf had buffered would go into the hook's output.
if builtin zmodload zsh/system 2>/dev/null; then
  __keyline_printf() {
    local __keyline_text
    builtin printf -v __keyline_text "$@"
    builtin syswrite -- "$__keyline_text"
  }
fi
# Sends a kind and its fields in one write, as each write wakes keyline.
__keyline_tell() { __keyline_printf %s "<${token}:\${(pj:\0:)@}"$'\0:${token}>' 1<>"$__keyline_events" }

__keyline_take_streams() {
  __keyline_prompts=("$PS1")
  PS1=$__keyline_marks[1]
  local writer
  exec {__keyline_input}<&0 {__keyline_errors}>&2 {writer}<>$__keyline_requests
  exec <$__keyline_requests {writer}>&- 2<>$__keyline_events
}
# The user's hooks may have run meanwhile, and built on a mark or replaced it.
__keyline_give_streams_back() {
  [[ -n $__keyline_input ]] || return 0
  __keyline_give_history_hooks_back
  exec <&$__keyline_input 2>&$__keyline_errors {__keyline_input}<&- {__keyline_errors}>&-
  __keyline_input= __keyline_errors=
  PS1=\${\${PS1//$__keyline_marks[1]/$__keyline_prompts[1]}//$__keyline_marks[3]/$__keyline_prompts[1]}
  PS2=\${PS2//$__keyline_marks[2]/$__keyline_prompts[2]}
}
# Only zsh's parser knows what %_ stands for, so this prompt is a message that holds the user's own.
__keyline_take_continuation() {
  local text=$PS2
  # A truncation that is left open would cut off the message's end.
  [[ $__keyline_options != *promptpercent* ]] || text+='%<<'
  __keyline_prompts[2]=$PS2
  __keyline_marks[2]=$'<${token}:more\0'$text$'\0:${token}>'
  PS2=$__keyline_marks[2]
}

# Prompts are expanded under the user's own options.
__keyline_expand_prompts() {
  __keyline_return $__keyline_status && :
  builtin typeset -g __keyline_left="\${(%%)PS1-}" __keyline_right="\${(%%)RPS1-\${RPROMPT-}}"
}
__keyline_hangs_up_jobs() { [[ ,$__keyline_options, == *,hup,* ]] }
__keyline_gather_report() {
  builtin emulate -L zsh
  local held
  builtin read -rz held
  __keyline_reported=(takes lines status $__keyline_status folder "$PWD" text "$held"
    right "$__keyline_right" rebound "$__keyline_rebound")
  __keyline_rebound=
  ! __keyline_hangs_up_jobs ||
    __keyline_reported+=(jobs "\${(F)\${(@)\${(@)\${(v)jobstates}#*:*:}%%=*}}")
  [[ $__keyline_prompts[1] == $__keyline_first_prompt ]] || __keyline_reported+=(prompt "$__keyline_left")
}
__keyline_assignments() {
  local name
  for name in \${(k)parameters[(R)$1]}; builtin print -r -- "$name=\${(qq)\${(P)name}}"
}
__keyline_variables() { __keyline_assignments '(scalar|integer)^*hideval*' }
__keyline_describe() {
  builtin setopt local_options extended_glob
  __keyline_fields path "$PATH" options "$__keyline_options" folders "\${(kF)nameddirs}"
  __keyline_output commands builtin print -rl -- \${(k)aliases} \${(k)functions} \${(k)builtins} $reswords
  __keyline_output aliases builtin alias -L
  __keyline_output exported __keyline_assignments '(scalar|integer)*export*'
}
__keyline_aside() { builtin setopt local_options extended_glob no_monitor; "$@" }
__keyline_prompt_anew() {
  local each
  PS1=$__keyline_prompts[1]
  for each in precmd \${precmd_functions:#__keyline_prompt}; do
    (( $+functions[$each] )) && { __keyline_return $__keyline_status; $each </dev/null >/dev/null }
  done
  [[ $__keyline_options != *promptsubst* ]] || builtin setopt prompt_subst
  __keyline_expand_prompts
  __keyline_prompts[1]=$PS1 PS1=$__keyline_marks[1]
  __keyline_gather_report
  __keyline_fields "$__keyline_reported[@]"
}

# A scheduled command runs after the hooks, which makes a way back if a line removes ours.
__keyline_guard() {
  __keyline_unguard
  builtin sched +0 __keyline_guarded
}
__keyline_unguard() {
  builtin emulate -L zsh
  local index=\${zsh_scheduled_events[(I)*:__keyline_guarded]}
  (( ! index )) || builtin sched -$index
}
__keyline_guarded() {
  local last=$?
  builtin unsetopt local_options
  builtin zle && { builtin sched +1 __keyline_guarded; return $last }
  precmd_functions=(\${precmd_functions[@]:#__keyline_prompt} __keyline_prompt)
  __keyline_return $last
  __keyline_prompt
  return $last
}

# "set -o vi" changes zsh's main keymap.
__keyline_note_keys() {
  local keys=$options[vi],$options[emacs]
  [[ $keys == \${__keyline_keys:-$keys} ]] || __keyline_rebound=1
  __keyline_keys=$keys
}
__keyline_tell_ended_jobs() {
  builtin emulate -L zsh
  local job
  for job in \${(k)jobstates[(R)done*]}; builtin jobs %$job
}
# In place of the common one: what zsh does on a hang-up, without job control.
__keyline_leave() {
  builtin unsetopt monitor
  [[ ! -o rcs ]] || builtin fc -AI
  local each
  for each in zshexit \${zshexit_functions[@]-}; do (( ! $+functions[$each] )) || ( $each ) </dev/null; done
  builtin kill -KILL $$
}

# zsh tells no one that a hook has refused a line, so one of ours calls the user's.
__keyline_take_history_hooks() {
  __keyline_history_hooks=($zshaddhistory_functions)
  zshaddhistory_functions=(__keyline_judge_line)
  (( ! $+functions[zshaddhistory] )) || builtin disable -f zshaddhistory
}
__keyline_give_history_hooks_back() {
  builtin emulate -L zsh
  [[ $zshaddhistory_functions == __keyline_judge_line ]] || return 0
  zshaddhistory_functions=($__keyline_history_hooks)
  (( ! $+dis_functions[zshaddhistory] )) || builtin enable -f zshaddhistory
}
__keyline_skip_history() { __keyline_history_verdict=1 }
__keyline_judge_line() {
  { builtin unsetopt xtrace warn_nested_var } 2>/dev/null
  __keyline_give_history_hooks_back
  local __keyline_hook __keyline_verdict=$__keyline_history_verdict
  for __keyline_hook in zshaddhistory \${__keyline_history_hooks[@]+"\${__keyline_history_hooks[@]}"}; do
    (( ! \${+functions[$__keyline_hook]} )) || "$__keyline_hook" "$@" ||
      __keyline_verdict=\${__keyline_verdict:-$?}
  done
  if [[ -n $__keyline_verdict ]] || __keyline_is_ignored "\${1%?}"; then __keyline_tell unsaved; fi
  return \${__keyline_verdict:-0}
}
__keyline_is_ignored() { [[ -n \${HISTORY_IGNORE-} ]] && builtin eval '[[ $1 == \${~HISTORY_IGNORE} ]]' 2>/dev/null }

__keyline_prompt() {
  # zsh puts these back when a function returns. Under local_options it would put zle back too.
  { __keyline_status=$?; builtin unsetopt xtrace local_options warn_nested_var } 2>/dev/null
  () { builtin emulate -L zsh; builtin trap - ZERR DEBUG; __keyline_give_streams_back }
  [[ \${precmd_functions[-1]} == __keyline_prompt ]] || { __keyline_guard; return 0 }
  __keyline_unguard
  __keyline_tell_ended_jobs
  __keyline_define_commands
  [[ ! -o zle ]] || builtin unsetopt zle
  __keyline_expand_prompts
  __keyline_options=\${(kj:,:)options[(R)on]}
  () {
    builtin emulate -L zsh
    # What the user's traps print would get into our messages.
    builtin trap - ZERR DEBUG
    # A job's end is told at the next prompt, not across the line that is being edited.
    builtin setopt no_notify no_all_export
    # The user's all_export has been at these.
    builtin typeset -g +x __keyline_{status,options,left,right}
    __keyline_note_keys
    # A hang-up finds zsh in here, and must meet the user's own choice.
    __keyline_hangs_up_jobs || builtin setopt no_hup
    preexec_functions=(__keyline_start \${preexec_functions:#__keyline_start})
    # zsh takes the terminal whenever its input changes, so this comes before keyline has it.
    __keyline_take_streams
    __keyline_gather_report
    __keyline_tell prompt "$__keyline_reported[@]"
    __keyline_history_verdict=
    __keyline_serve
    __keyline_take_continuation
    __keyline_take_history_hooks
    # A real end of input, for zsh to judge by its jobs and IGNORE_EOF.
    [[ $__keyline_next != end ]] || { PS1=$__keyline_marks[3]; exec </dev/null 2>&$__keyline_errors }
  }
  return 0
}
__keyline_start() {
  { builtin unsetopt xtrace } 2>/dev/null
  builtin emulate -L zsh
  builtin trap - ZERR DEBUG
  # This chooses a keymap even if the option was on already.
  [[ $3 != *set*(vi|emacs)* ]] || __keyline_rebound=1
  __keyline_tell started entry "$1"
  __keyline_serve
  __keyline_give_streams_back
  __keyline_guard
}

__keyline_carry_out() {
  [[ $1 == bindkey ]] || { __keyline_command "$@"; return }
  # A sourced file's lines, and the user's own widgets, go to zsh's editor. keyline then asks what has changed.
  if (( $#funcstack > 2 )) || [[ \${widgets[$@[-1]]-} == user:* ]]; then
    __keyline_rebound=1
    builtin "$@"
  else
    # Those must find the keymaps that keyline has.
    [[ \${2-} != -[evAN] ]] || { builtin "$@" &>/dev/null; __keyline_rebound=1 }
    __keyline_command "$@"
  fi
}
__keyline_define_commands() {
  __keyline_define_commands() { : }
  function ${BINDING_COMMANDS.join(" ")} suspend {
    { builtin unsetopt xtrace } 2>/dev/null
    builtin emulate -L zsh
    __keyline_carry_out $funcstack[1] "$@"
  }
  vared() {
    { builtin unsetopt xtrace } 2>/dev/null
    builtin setopt local_options zle
    builtin vared "$@"
  }
  ${BINDING_COMMANDS.map((name) => `builtin alias ${name}='noglob ${name}'`).join("\n  ")}
}
`;
}

/** The `.zshenv` that an interactive zsh reads in place of the user's. */
export function zshScript(settings: ScriptSettings, dotFolder: string | undefined): string {
  const rc = settings.readsRc
    ? shellCode`[[ ! -r \${ZDOTDIR:-$HOME}/.zshenv ]] || builtin source \${ZDOTDIR:-$HOME}/.zshenv`
    : "builtin unsetopt rcs";
  return shellCode`
${dotFolder === undefined ? "unset ZDOTDIR" : `ZDOTDIR=${singleQuoted(dotFolder)}`}
${commonCode(settings, "builtin")}
${hooks(settings)}
typeset -g __keyline_options= __keyline_status= __keyline_rebound= __keyline_input= __keyline_errors=
typeset -g __keyline_first_prompt=$PS1'%{%}'
[[ \${(t)PS1} == *export* ]] || PS1=$__keyline_first_prompt
# The editor has keys that comment a line out, and the text after # must never run.
builtin setopt interactive_comments
builtin zmodload zsh/sched zsh/parameter
precmd_functions+=(__keyline_prompt)
__keyline_guard
${rc}
`;
}
