import { encodeStrokes } from "../../decode/strokes.ts";
import { strokesOf } from "../../keymap/input.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { firstFew } from "../../text/sequences.ts";
import type { Context } from "../../widgets/context.ts";
import { PushedLines } from "../../widgets/history.ts";
import { characterIndex, functionsUsedBy, ShellCode, takeLine } from "../../widgets/shell_code.ts";
import { runCall } from "../../widgets/widget.ts";
import { ZSH_NAMES } from "./names.ts";

/** Runs a widget of the user's inside zsh's own editor, so that `BUFFER` and `zle` are the real ones. */
const HISTORY_ITEMS = 1000;

/**
 * Defines `__keyline_key FILE WIDGET FUNCTION KEYS KEYMAP CURSOR MARK COUNT LAST_WIDGET`. The file has
 * the line, the last kill and history, and gets what became of them and what keyline is to do.
 */
const WIDGET_DRIVER = String.raw`
__keyline_zle() {
  local name=$\{1#.}
  case $name in
    -M) __keyline_later+=(message "$@[-1]") ;;
    -U) __keyline_later+=(keys "$@[-1]") ;;
    -R | -K | redisplay | reset-prompt) ;;
    self-insert) LBUFFER+=$\{__keyline_given[4][-1]} ;;
    push-line | push-input | push-line-or-edit) __keyline_pushed+=("$BUFFER"); BUFFER= ;;
    get-line) (( $#__keyline_pushed )) && LBUFFER+=$__keyline_pushed[-1] && __keyline_pushed[-1]=() ;;
    accept-* | *-or-complete* | complete-word | *menu-complete | list-* | history-incremental-* | clear-screen | \
      send-break | undo | redo | split-undo | describe-key-briefly |\
      vi-cmd-mode | vi-insert | vi-insert-bol | vi-add-* | edit-command-line)
      __keyline_later+=(widget $name) ;;
    (up|down)-(line-or-|)(history|search) | history-(beginning-|)search-*ward)
      local before=$BUFFER
      builtin zle "$\{1/line-or-history/history}" "$\{@[2,-1]}"
      [[ $before != "$__keyline_fields[1]" ]] || __keyline_step=($name "$BUFFER") ;;
    *) builtin zle "$@" ;;
  esac
}
__keyline_edit() {
  { __keyline_call } always { BUFFER= }
  builtin zle .accept-line
}
__keyline_call() {
  BUFFER=$__keyline_fields[1] CUTBUFFER=$__keyline_fields[2]
  CURSOR=$__keyline_given[6] MARK=$__keyline_given[7]
  [[ -z $__keyline_given[8] ]] || NUMERIC=$__keyline_given[8]
  local body=$__keyline_given[3]
  [[ $\{widgets[$__keyline_given[2]]-} != user:* ]] || body=$\{widgets[$__keyline_given[2]]#user:}
  () {
    local -h +r WIDGET=$__keyline_given[2] KEYS=$__keyline_given[4] KEYMAP=$__keyline_given[5] LASTWIDGET=$__keyline_given[9]
    "$1"
  } "$body"
  # A mere step through history is keyline's to take, as it knows where the last one ended.
  if [[ -n $__keyline_step[1] && $BUFFER == "$__keyline_step[2]" ]]; then
    BUFFER=$__keyline_fields[1] CURSOR=$__keyline_given[6]
    __keyline_later=(widget $__keyline_step[1] "$__keyline_later[@]")
  fi
  for body in "$__keyline_pushed[@]"; do __keyline_later+=(push "$body"); done
  builtin printf '%s\0' done $CURSOR "$BUFFER" "$CUTBUFFER" "$__keyline_later[@]" >| $__keyline_given[1]
}
__keyline_end() { : }
__keyline_key() {
  builtin setopt local_options no_ksh_arrays unset
  local -a __keyline_given __keyline_fields __keyline_later __keyline_pushed __keyline_step __keyline_flags
  local __keyline_text=
  __keyline_given=("$@") __keyline_fields=("$\{(@0)$(<$1)}")
  builtin zmodload zsh/zle zsh/zleparameter
  if [[ -o interactive ]]; then
    # At a prompt zsh has begun an entry of history, and -h would begin it again, losing all the others.
    builtin setopt zle
    [[ ,$__keyline_options, != *,extendedglob,* ]] || builtin setopt extended_glob
  else
    builtin fc -p /dev/null ${HISTORY_ITEMS} 0
    for __keyline_text in "$\{(@)__keyline_fields[3,-2]}"; do builtin print -rs -- "$__keyline_text"; done
    __keyline_text= __keyline_flags=(-h)
  fi
  builtin zle -N __keyline_edit
  builtin zle -N __keyline_end
  function zle { __keyline_zle "$@" }
  { builtin vared $__keyline_flags -i __keyline_edit -f __keyline_end __keyline_text } always {
    builtin unfunction zle
    builtin print -n '\e[A' >/dev/tty
  }
}
`.replaceAll("$\\{", "${");

async function carryOut(context: Context, what: string, value: string): Promise<void> {
  if (what === "message") context.decorations.say(value, "");
  else if (what === "push") {
    context.perEditor.get(PushedLines).lines.push({ text: value, cursor: value.length });
  } else if (what === "keys") await runCall(context, { widget: "macro", args: [value] });
  else if (ZSH_NAMES.has(value) && !context.ending) await runCall(context, ZSH_NAMES.call(value));
}

export async function runUserWidget(
  context: Context,
  name: string,
  functionName: string,
): Promise<boolean> {
  const { line, host, screen, perKey, perEditor, history } = context;
  const code = perEditor.get(ShellCode);
  const functions = code.functionsOf("zsh");
  const ring = perEditor.get(KillRing);
  const killed = ring.current ?? "";
  const args = [
    name,
    functionName,
    encodeStrokes(strokesOf(perKey.inputs)).replaceAll("\0", ""),
    context.isCommandMode ? "vicmd" : "main",
    characterIndex(line, line.cursor),
    characterIndex(line, line.mark),
    `${context.argument ?? ""}`,
    typeof perKey.fromPrevious === "string" ? perKey.fromPrevious : "",
  ];
  perKey.forNext = name;
  const entries = firstFew(history.newestFirst(), HISTORY_ITEMS).reverse();
  const given = [line.text, killed, ...entries, "."].map((field) => field.replaceAll("\0", ""))
    .join("\0");
  const report = await host.withTempFile(given, (path) =>
    screen.lend(async () => {
      if (code.live?.shell === "zsh") return await code.live.run([path, ...args], WIDGET_DRIVER);
      const used = functionsUsedBy(`${name} ${functionName}`, (word) => functions.get(word));
      const script = [WIDGET_DRIVER, ...used, '__keyline_key "$@"'].join("\n");
      await host.run(["zsh", "-f", "-c", script, "zsh", path, ...args]);
    }));
  if (report === given) return context.fail(`the widget ${name} did not finish`);
  const [, cursor, text, cut, ...later] = report.split("\0");
  takeLine(line, text, cursor);
  if (cut !== killed) ring.add(cut);
  while (later.length > 1) await carryOut(context, later.shift()!, later.shift()!);
  return true;
}
