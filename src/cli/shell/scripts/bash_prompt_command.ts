/** Keeps keyline's hook at the end of bash's `PROMPT_COMMAND`, whatever the user does to that. */
import { shellCode } from "./common.ts";

/** From bash 5.1 on it is an array, and each element starts with the last command's status. */
const AS_ARRAY = shellCode`
__keyline_hook='{ __keyline_hush; } 2>/dev/null; __keyline_prompt'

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
 * changing `$?` or `PIPESTATUS`, and `eval` keeps a syntax error from costing the hook.
 */
const AS_STRING = shellCode`
__keyline_hook= __keyline_user_hooks=

# A bash that inherited the hook would not have its functions.
__keyline_is_hook_last() {
  [[ \${PROMPT_COMMAND-} == "$__keyline_hook" && \${PROMPT_COMMAND@a} != *x* ]]
}
__keyline_put_hook_last() {
  local code=\${PROMPT_COMMAND-} nothing='{ __keyline_return $? && :; } 2>/dev/null'
  if [[ $code == "$__keyline_hook" ]]; then code=$__keyline_user_hooks
  elif [[ -n $__keyline_hook ]]; then
    # What was added around the hook expects a command in its place.
    code=\${code//"$__keyline_hook"/"\${__keyline_user_hooks:-$nothing}"}
  fi
  __keyline_user_hooks=$code
  __keyline_hook='{ case $((__keyline_status = $?)) in *) builtin eval '\${code@Q}
  __keyline_hook+=' 2>&9 9>&- && : ;; esac; __keyline_return $__keyline_status && :;'
  __keyline_hook+=' __keyline_hush; } 9>&2 2>/dev/null; __keyline_prompt'
  PROMPT_COMMAND=$__keyline_hook
  builtin export -n PROMPT_COMMAND
}
__keyline_rerun_user_hooks() { __keyline_rerun "$__keyline_user_hooks"; }
`;

export const PROMPT_COMMAND_CODE: string = shellCode`
__keyline_rerun() { __keyline_return "$__keyline_status"; builtin eval "$1" </dev/null >/dev/null; }
if ((__keyline_version >= 501)); then
  ${AS_ARRAY}
else
  ${AS_STRING}
fi
`;
