/** What the POSIX script needs besides in a bash: one older than 4.4, or one that is installed as sh. */
import { shellCode } from "./common.ts";

export const BASH_BY_STEPS: string = shellCode`
# Readline would echo each step, and PS0 would announce it. Any argument is the status to keep.
__keyline_stop_editing() {
  if [[ -o vi ]]; then __keyline_keys=vi; elif [[ -o emacs ]]; then __keyline_keys=emacs; fi
  builtin set +o vi +o emacs
  builtin unset PS0
  return "\${1-0}"
}
__keyline_stop_editing
__keyline_keys=

# The user's history must not hold the steps.
__keyline_before_prompt() {
  local number entry
  __keyline_stop_editing
  [[ -o history ]] || return 0
  IFS=' *' builtin read -r number entry <<<"$(HISTTIMEFORMAT= builtin history 1)"
  if [[ $entry == *__keyline_ready* ]]; then
    # bash 3.2 would still count the entry as unsaved, and save an older one for it.
    builtin history -a "$__keyline_folder/steps"
    builtin history -d "$number"
  fi
  builtin set +o history
}
__keyline_before_line() { __keyline_allow_second_exit; __keyline_source_choice_of_keys; }
# With stopped jobs, bash exits only straight after "exit" or "jobs", and keyline's commands intervene.
__keyline_allow_second_exit() {
  local leaving='^ *exit( |$)'
  if ! [[ $__keyline_line =~ $leaving ]]; then __keyline_has_tried_exit=
  elif [[ -z \${__keyline_has_tried_exit-} ]]; then __keyline_has_tried_exit=1
  else __keyline_line="\\jobs >/dev/null; $__keyline_line"; fi
}
# bash crashes if eval turns its editor on, but not if a sourced file does.
__keyline_source_choice_of_keys() {
  local choice='(set|shopt) .*o +(vi|emacs)' file=$__keyline_folder/line
  [[ $__keyline_line =~ $choice ]] || return 0
  builtin printf '%s\n' 'builtin eval "$__keyline_choosing"' '__keyline_stop_editing $?' >|"$file"
  __keyline_choosing=$__keyline_line __keyline_line='builtin source "$__keyline_folder/line"'
}
__keyline_report_own() {
  __keyline_fields keys "$__keyline_keys"
  __keyline_keys=
}

# bash's own list lacks the lines, so its options must not reach the user's file.
builtin unalias history
function history { { [[ \${1-} == -* ]] && return; } 2>/dev/null; __keyline_command history "$@"; }
`;
