/** Runs a widget of the user's inside zsh's own editor, so that `BUFFER` and `zle` are the real ones. */
import type { Context } from "../../core/context.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import { strokesOf } from "../../keymap/input.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { type Action, commandOf, ViMemory } from "../../plugins/vi/state.ts";
import { isSelecting } from "../../plugins/vi/visual.ts";
import { runInNewZsh } from "./driven_widget.ts";
import { runInLiveZsh } from "./live_widget.ts";
import { REDEFINED } from "./lister.ts";
import type { Outcome, Press } from "./widget_exchange.ts";

function run(context: Context, press: Press): Promise<Outcome | undefined> {
  const { live } = context.perEditor.get(ShellCode);
  return live?.shell === "zsh" ? runInLiveZsh(context, live, press) : runInNewZsh(context, press);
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
  if (isCommandMode && outcome?.isChange) {
    const motion = hasSelection ? undefined : outcome.motion;
    perEditor.get(ViMemory).lastChange = { action: repeating({ ...press, motion }), command };
  }
  return true;
}
