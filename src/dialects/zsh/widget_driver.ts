/** The zsh code that runs a widget of the user's, and reports what it did. */
import { CUT_BUFFER_CODE } from "../shared/scripts/zsh_cut_buffer.ts";

export const HISTORY_ITEMS = 1000;

/**
 * Defines `__keyline_key FILE WIDGET FUNCTION KEYS KEYMAP CURSOR MARK COUNT LAST_WIDGET REGION
 * NEXT_KEY KILLED_LINES`. The file has the line, the last kill, the line as it is drawn and history. It gets what
 * became of the first two, and what keyline is to do.
 */
export const WIDGET_DRIVER = String.raw`${CUT_BUFFER_CODE}
__keyline_zle() {
  local name=$\{1#.}
  case $name in
    -M) __keyline_later+=(message "$@[-1]") ;;
    -U) __keyline_later+=(keys "$@[-1]") ;;
    -f) [[ $2 != kill ]] || __keyline_kind=kill ;;
    -I) __keyline_invalidate ;;
    -R | -K | redisplay | reset-prompt) ;;
    self-insert) LBUFFER+=$\{__keyline_given[4][-1]} ;;
    push-line | push-input | push-line-or-edit) __keyline_pushed+=("$CURSOR $BUFFER"); BUFFER= ;;
    get-line) (( $#__keyline_pushed )) && LBUFFER+=$\{__keyline_pushed[-1]#* } && __keyline_pushed[-1]=() ;;
    accept-* | *-or-complete* | complete-word | *menu-complete | list-* | history-incremental-* | clear-screen | \
      send-break | undo | redo | split-undo | describe-key-briefly |\
      vi-cmd-mode | vi-insert | vi-insert-bol | vi-add-* | edit-command-line)
      __keyline_later+=(widget $name) ;;
    (up|down)-(line-or-|)(history|search) | history-(beginning-|)search-*ward)
      local before=$BUFFER
      builtin zle "$\{1/line-or-history/history}" "$\{@[2,-1]}"
      [[ $before != "$__keyline_fields[1]" ]] || __keyline_step=($name "$BUFFER" $CURSOR) ;;
    vi-(yank|delete|change|indent|unindent|up-case|down-case|oper-swap-case))
      __keyline_call_vi $name
      __keyline_operate "$@" ;;
    vi-* | put-replace-selection) __keyline_call_vi $name; builtin zle "$@" ;;
    *) builtin zle "$@" ;;
  esac
}
# zsh has no prompt here, so it leaves an empty row, and keyline's drawing goes in its place.
__keyline_invalidate() {
  [[ -n $__keyline_fields[3] ]] || { builtin zle -I; return }
  local text=$BUFFER cursor=$CURSOR mark=$MARK
  BUFFER=
  builtin zle -I
  builtin print -rn -- $'\e[A'"$__keyline_fields[3]" >/dev/tty
  BUFFER=$text CURSOR=$cursor MARK=$mark __keyline_fields[3]=
}
# An assignment to REGION_ACTIVE cannot select lines.
__keyline_select() {
  local mark=$MARK
  REGION_ACTIVE=$(( $1 == 1 ))
  (( $1 != 2 )) || builtin zle .visual-line-mode
  MARK=$mark
}
__keyline_call_vi() {
  __keyline_called+=" $1"
  if [[ $__keyline_given[5] == vicmd && -z $__keyline_is_vi ]]; then
    __keyline_is_vi=1
    builtin zle -K vicmd
    __keyline_select $__keyline_given[10]
  fi
}
__keyline_operate() {
  local key=$__keyline_given[11]
  # An operator would go back to the last step of undo, which is the empty line.
  builtin zle .split-undo
  if (( ! REGION_ACTIVE )); then
    [[ -n $key ]] || builtin read -k 1 key
    __keyline_given[11]= __keyline_later+=(took '')
    # zsh sees that an operator is doubled only in the widget that the key itself runs.
    if [[ $key == "$\{__keyline_given[4][-1]}" ]]; then
      MARK=$CURSOR
      __keyline_select 2
      repeat $(( $\{NUMERIC:-1} - 1 )) builtin zle .down-line -n 1
    else builtin zle -U -- "$key"; fi
  fi
  builtin zle "$@"
}
__keyline_edit() {
  { __keyline_call } always { BUFFER= TRY_BLOCK_ERROR=0 }
  builtin zle .accept-line
}
__keyline_call() {
  CUTBUFFER=$__keyline_fields[2]
  (( ! __keyline_given[12] )) || __keyline_cut_lines "$CUTBUFFER" $__keyline_given[12]
  BUFFER=$__keyline_fields[1]
  CURSOR=$__keyline_given[6] MARK=$__keyline_given[7]
  __keyline_select $__keyline_given[10]
  [[ -z $__keyline_given[8] ]] || NUMERIC=$__keyline_given[8]
  local body=$__keyline_given[3]
  [[ $\{widgets[$__keyline_given[2]]-} != user:* ]] || body=$\{widgets[$__keyline_given[2]]#user:}
  () {
    local -h +r WIDGET=$__keyline_given[2] KEYS=$__keyline_given[4] KEYMAP=$__keyline_given[5] LASTWIDGET=$__keyline_given[9]
    "$1"
  } "$body"
  # A mere step through history is keyline's to take, as it knows where the last one ended.
  if [[ -n $__keyline_step[1] && $BUFFER == "$__keyline_step[2]" ]]; then
    (( CURSOR == __keyline_step[3] )) || __keyline_later=(cursor $(( $#RBUFFER ? CURSOR : -1 )) "$__keyline_later[@]")
    BUFFER=$__keyline_fields[1] CURSOR=$__keyline_given[6]
    __keyline_later=(step $__keyline_step[1] "$__keyline_later[@]")
  fi
  [[ -z $__keyline_is_vi || $KEYMAP == vicmd ]] || __keyline_later=(insert '' "$__keyline_later[@]")
  (( REGION_ACTIVE || ! __keyline_given[10] )) || __keyline_later=(unselect '' "$__keyline_later[@]")
  for body in "$__keyline_pushed[@]"; do __keyline_later+=(push "$body"); done
  local is_lines=
  ! __keyline_cut_is_lines || is_lines=1
  builtin printf '%s\0' $__keyline_kind $CURSOR "$BUFFER" "$CUTBUFFER" "$is_lines" "$__keyline_called" "$__keyline_later[@]" >| $__keyline_given[1]
}
__keyline_end() { : }
__keyline_key() {
  builtin setopt local_options no_ksh_arrays unset
  local -a __keyline_given __keyline_fields __keyline_later __keyline_pushed __keyline_step
  local __keyline_called= __keyline_text= __keyline_is_vi= __keyline_kind=done
  __keyline_given=("$@") __keyline_fields=("$\{(@0)$(<$1)}")
  builtin zmodload zsh/zle zsh/zleparameter
  builtin fc -p /dev/null ${HISTORY_ITEMS} 0
  for __keyline_text in "$\{(@)__keyline_fields[4,-2]}"; do builtin print -rs -- "$__keyline_text"; done
  __keyline_text=
  builtin zle -N __keyline_edit
  builtin zle -N __keyline_end
  function zle { __keyline_zle "$@" }
  { builtin vared -h -i __keyline_edit -f __keyline_end __keyline_text } always {
    builtin unfunction zle
    builtin print -n '\e[A' >/dev/tty
  }
}
`.replaceAll("$\\{", "${");
