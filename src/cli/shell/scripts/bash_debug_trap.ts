/**
 * Keeps keyline's commands from the user's DEBUG trap. Timers, window titles and bash-preexec take
 * the first command that it sees after a prompt for the user's.
 */
import { shellCode } from "./common.ts";

export const DEBUG_TRAP_CODE: string = shellCode`
# A function sees the trap only if it is traced, and so are its callers.
__keyline_list_debug_trap() {
  # The folder may have been tidied away, which is nothing for "set -e" or a trap on ERR.
  builtin trap -p DEBUG >|"$__keyline_folder/debug" || __keyline_return 0
}
builtin declare -ft __keyline_list_debug_trap

__keyline_shield_debug_trap() {
  local listing opening='case $BASH_COMMAND in *__keyline_*) ;; *)'
  [[ -s $__keyline_folder/debug ]] || return 0
  IFS= builtin read -rd '' listing <"$__keyline_folder/debug" || :
  builtin eval "set -- $listing"
  # The words are: trap, two hyphens, the code.
  [[ -z \${3-} || $3 == - || $3 == "$opening"* ]] && return 0
  builtin trap -- "$opening"$'\n'"$3"$'\n;; esac' DEBUG
  # bash-preexec sets its trap at the first prompt, and has taken this hook for the first command.
  ! builtin declare -F __bp_interactive_mode >/dev/null || __bp_interactive_mode force
}
`;
