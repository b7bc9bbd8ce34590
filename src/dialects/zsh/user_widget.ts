import { encodeStrokes } from "../../decode/strokes.ts";
import { strokesOf } from "../../keymap/input.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { firstFew } from "../../text/sequences.ts";
import { Registers } from "../../vi/registers.ts";
import { ViState } from "../../vi/state.ts";
import { followVisual, isSelecting } from "../../vi/visual.ts";
import type { Context } from "../../widgets/context.ts";
import { PushedLines } from "../../widgets/history.ts";
import { save } from "../../widgets/kill.ts";
import { anchorOf, MarkSet } from "../../widgets/selection.ts";
import {
  characterIndex,
  functionsUsedBy,
  positionAfter,
  ShellCode,
  takeLine,
} from "../../widgets/shell_code.ts";
import { runCall } from "../../widgets/widget.ts";
import { ZSH_NAMES } from "./names.ts";

/** Runs a widget of the user's inside zsh's own editor, so that `BUFFER` and `zle` are the real ones. */
const HISTORY_ITEMS = 1000;

/**
 * Defines `__keyline_key FILE WIDGET FUNCTION KEYS KEYMAP CURSOR MARK COUNT LAST_WIDGET REGION`. The
 * file has the line, the last kill and history, and gets what became of them and what keyline is to do.
 */
const WIDGET_DRIVER = String.raw`
__keyline_zle() {
  local name=$\{1#.}
  case $name in
    -M) __keyline_later+=(message "$@[-1]") ;;
    -U) __keyline_later+=(keys "$@[-1]") ;;
    -f) [[ $2 != kill ]] || __keyline_kind=kill ;;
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
      [[ $before != "$__keyline_fields[1]" ]] || __keyline_step=($name "$BUFFER" $CURSOR) ;;
    vi-*)
      # An operator reads its motion in this keymap, and then goes back to the last step of undo.
      if [[ $__keyline_given[5] == vicmd && -z $__keyline_is_vi ]]; then
        __keyline_is_vi=1
        builtin zle -K vicmd
        REGION_ACTIVE=$__keyline_given[10]
      fi
      builtin zle .split-undo
      builtin zle "$@" ;;
    *) builtin zle "$@" ;;
  esac
}
__keyline_edit() {
  { __keyline_call } always { BUFFER= }
  builtin zle .accept-line
}
__keyline_call() {
  BUFFER=$__keyline_fields[1] CUTBUFFER=$__keyline_fields[2]
  CURSOR=$__keyline_given[6] MARK=$__keyline_given[7] REGION_ACTIVE=$__keyline_given[10]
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
    __keyline_later=(widget $__keyline_step[1] "$__keyline_later[@]")
  fi
  [[ -z $__keyline_is_vi || $KEYMAP == vicmd ]] || __keyline_later=(widget vi-insert "$__keyline_later[@]")
  (( REGION_ACTIVE || ! __keyline_given[10] )) || __keyline_later=(unselect '' "$__keyline_later[@]")
  for body in "$__keyline_pushed[@]"; do __keyline_later+=(push "$body"); done
  builtin printf '%s\0' $__keyline_kind $CURSOR "$BUFFER" "$CUTBUFFER" "$__keyline_later[@]" >| $__keyline_given[1]
}
__keyline_end() { : }
__keyline_key() {
  builtin setopt local_options no_ksh_arrays unset
  local -a __keyline_given __keyline_fields __keyline_later __keyline_pushed __keyline_step __keyline_flags
  local __keyline_text= __keyline_is_vi= __keyline_kind=done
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

/** The far end of the region, and zsh's `REGION_ACTIVE`: 1 for characters, 2 for lines, or 0. */
function regionOf(context: Context): { mark: number; kind: number } {
  const { line, perLine, modes } = context;
  const { visual } = perLine.get(ViState);
  if (visual || modes.has("selection")) {
    return { mark: anchorOf(context), kind: visual?.shape === "line" ? 2 : 1 };
  }
  return { mark: line.mark, kind: perLine.get(MarkSet).version === line.version ? 1 : 0 };
}

function unselect(context: Context): void {
  context.perLine.get(MarkSet).version = -1;
  if (!isSelecting(context)) return;
  context.modes.base = "vi-normal";
  followVisual(context);
}

async function carryOut(context: Context, what: string, value: string): Promise<void> {
  if (what === "message") context.decorations.say(value, "");
  else if (what === "unselect") unselect(context);
  else if (what === "cursor") {
    const { line } = context;
    line.cursor = value === "-1" ? line.length : positionAfter(line.text, Number(value));
  } else if (what === "push") {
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
  const registers = context.isCommandMode ? perEditor.get(Registers) : undefined;
  const killed = registers?.get()?.text ?? ring.current ?? "";
  const region = regionOf(context);
  const args = [
    name,
    functionName,
    encodeStrokes(strokesOf(perKey.inputs)).replaceAll("\0", ""),
    context.isCommandMode ? "vicmd" : "main",
    characterIndex(line, line.cursor),
    characterIndex(line, region.mark),
    `${context.argument ?? ""}`,
    typeof perKey.fromPrevious === "string" ? perKey.fromPrevious : "",
    `${region.kind}`,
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
  const [kind, cursor, text, cut, ...later] = report.split("\0");
  const before = { cursor: line.cursor, length: line.length };
  takeLine(line, text, cursor);
  if (kind === "kill" && line.length < before.length) {
    save(context, cut, line.cursor < before.cursor ? -1 : 1);
  } else if (cut !== killed) ring.add(cut);
  if (cut !== killed) registers?.yank(undefined, { text: cut, shape: "character" });
  while (later.length > 1) await carryOut(context, later.shift()!, later.shift()!);
  return true;
}
