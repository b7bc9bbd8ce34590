/** Runs a widget of the user's inside zsh's own editor, so that `BUFFER` and `zle` are the real ones. */
import type { Context } from "../../core/context.ts";
import { runCall } from "../../core/widget.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import { strokesOf } from "../../keymap/input.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { startInsert } from "../../plugins/vi/insert.ts";
import { type Action, commandOf, ViMemory } from "../../plugins/vi/state.ts";
import { isSelecting } from "../../plugins/vi/visual.ts";
import { runInNewZsh } from "./driven_widget.ts";
import { runInLiveZsh } from "./live_widget.ts";
import { REDEFINED } from "./lister.ts";
import { ZSH_NAMES } from "./names.ts";
import type { Outcome, Press } from "./widget_exchange.ts";

/** A widget that calls one of these is what `.` repeats. */
const VI_CHANGE =
  /^\.?(vi-(add|insert|change|delete|backward-delete|kill-eol|substitute|replace|put|open|join|(un)?indent|.*-case)|put-replace)/;

function isChange({ called }: Outcome): boolean {
  return called.some((name) => VI_CHANGE.test(name));
}

async function run(context: Context, press: Press): Promise<Outcome | undefined> {
  const { live } = context.perEditor.get(ShellCode);
  const outcome = live?.shell === "zsh"
    ? await runInLiveZsh(context, live, press)
    : await runInNewZsh(context, press);
  if (!outcome?.leavesCommandMode || context.ending) return outcome;
  if (isChange(outcome)) startInsert(context);
  else await runCall(context, ZSH_NAMES.call("vi-insert"));
  return outcome;
}

function repeating(press: Press): Action {
  return async (context, { count }) =>
    press.motion === undefined
      ? context.fail(`what the widget ${press.name.replace(REDEFINED, "")} did cannot be repeated`)
      : void await run(context, { ...press, count });
}

export async function runUserWidget(
  context: Context,
  name: string,
  functionName: string,
): Promise<boolean> {
  const { isCommandMode, argument: count, perKey, perEditor } = context;
  const [command, hasSelection] = [commandOf(context), isSelecting(context)];
  const press = { name, functionName, keys: encodeStrokes(strokesOf(perKey.inputs)), count };
  const outcome = await run(context, press);
  if (isCommandMode && outcome && isChange(outcome)) {
    const motion = hasSelection ? undefined : outcome.motion;
    perEditor.get(ViMemory).lastChange = { action: repeating({ ...press, motion }), command };
  }
  return true;
}
