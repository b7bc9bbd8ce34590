/**
 * Keeps keyline's hook at the end of bash's `PROMPT_COMMAND`, whatever the user does to that. Each
 * command of the hook is on a line of its own, where bash-preexec looks for it.
 */
import { shellCode } from "./common.ts";

/** From bash 5.1 on it is an array, and each element starts with the last command's status. */
const AS_ARRAY = shellCode`
__keyline_pause() { __keyline_hush; __keyline_list_debug_trap; }
__keyline_hook='{
__keyline_pause
} 2>/dev/null
__keyline_prompt'

__keyline_is_hook_last() { [[ \${PROMPT_COMMAND[*]: -1} == "$__keyline_hook" ]]; }
__keyline_put_hook_last() {
  local index
  for index in "\${!PROMPT_COMMAND[@]}"; do
    [[ \${PROMPT_COMMAND[index]} != "$__keyline_hook" ]] || builtin unset "PROMPT_COMMAND[$index]"
  done
  # A plain assignment to PROMPT_COMMAND replaces element 0, so the hook keeps clear of that.
  PROMPT_COMMAND[\${index:-0} + 1]=$__keyline_hook
}
__keyline_rerun_user_hooks() {
  local each
  for each in "\${PROMPT_COMMAND[@]}"; do
    [[ $each == "$__keyline_hook" ]] || __keyline_rerun "$each"
  done
}
`;

/**
 * Before that it is one string, so the user's code is wrapped. `case` notes the status without
 * changing `$?` or `PIPESTATUS`, and descriptor 9 keeps the wrapping out of a trace. The
 * wrapping is terse, as bash-preexec takes seconds to tidy a string of 200 characters.
 */
const AS_STRING = shellCode`
__keyline_pause() { __keyline_hush "$__keyline_status"; __keyline_list_debug_trap; }
__keyline_opening='{ case $((__keyline_status=$?)) in *) {
'
__keyline_closing='{
__keyline_pause
} 2>/dev/null;} 2>&9 9>&-;;esac;} 9>&2 2>/dev/null
__keyline_prompt'

__keyline_is_hook_last() {
  [[ \${PROMPT_COMMAND-} == "$__keyline_opening"*"$__keyline_closing" ]]
}
__keyline_find_user_hooks() {
  # What was added after the hook expects a command before it, and the status.
  local filler='{ __keyline_return $? && __keyline_return 0; } 2>/dev/null' code=\${PROMPT_COMMAND-}
  code=\${code//"$__keyline_opening"}
  code=\${code%"$__keyline_closing"}
  __keyline_user_hooks=\${code//"$__keyline_closing"/$filler}
}
__keyline_put_hook_last() {
  __keyline_find_user_hooks
  local code=\${__keyline_user_hooks%$'\n'}
  # A syntax error would cost the hook.
  (builtin eval "__keyline_probe() { :"$'\n'"$code"$'\n}') 2>/dev/null ||
    code="builtin eval \${code@Q}"
  PROMPT_COMMAND=$__keyline_opening$code$'\n'$__keyline_closing
}
__keyline_rerun_user_hooks() { __keyline_find_user_hooks; __keyline_rerun "$__keyline_user_hooks"; }
`;

export const PROMPT_COMMAND_CODE: string = shellCode`
if ((__keyline_version >= 501)); then
  ${AS_ARRAY}
else
  ${AS_STRING}
fi
builtin declare -ft __keyline_pause

__keyline_rerun() { __keyline_return "$__keyline_status"; builtin eval "$1" </dev/null >/dev/null; }

# A tool that takes the last place back at once may keep it, or the two would take turns for ever.
__keyline_is_hook_in_place() {
  # A bash that inherited the hook would not have its functions.
  builtin export -n PROMPT_COMMAND
  [[ -z \${__keyline_has_moved_hook-} ]] || __keyline_agreed_hooks=\${PROMPT_COMMAND[*]}
  __keyline_has_moved_hook=
  __keyline_is_hook_last || [[ \${PROMPT_COMMAND[*]} == "\${__keyline_agreed_hooks-none}" ]]
}
`;
