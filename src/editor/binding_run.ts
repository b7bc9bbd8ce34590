/** Runs a binding: its widgets in order, as one step of undo. */
import { returnTo } from "../core/checkpoint.ts";
import { type Context, KeyState } from "../core/context.ts";
import { runCall, type Widget } from "../core/widget.ts";
import { reasonOf } from "../host/errors.ts";
import type { Binding, Call } from "../keymap/binding.ts";
import type { Input } from "../keymap/input.ts";
import { ATTACH, INTERRUPT } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { setMode } from "../plugins/editing/control.ts";
import { afterViKey } from "../plugins/vi/grammar.ts";
import type { Checkpoint } from "../text/buffer.ts";
import type { Action } from "./keys_in_force.ts";

export type InputFault = "invalid-byte" | "unknown-sequence" | "unbound-key";

/** What one run of a binding needs to finish, or to be taken back. */
interface Run {
  binding: Binding;
  /** Its calls with the hooks' around them, and how many have started. */
  calls: readonly Call[];
  started: number;
  key: KeyState;
  start: Checkpoint;
}

/** The mode whose `__attach__` binding has last been played. */
class Attached {
  mode: string | undefined;
}

/** Returns a promise, which never rejects, if the binding is still running. */
export function runBinding(
  context: Context,
  { binding, calls }: Pick<Action, "binding" | "calls">,
  inputs: Input[],
): Promise<void> | undefined {
  beginKey(context, inputs, binding.calls);
  return proceed(context, {
    binding,
    calls,
    started: 0,
    key: context.perKey,
    start: context.line.startJournal(),
  });
}

/** Answers input that no binding takes. */
export function rejectInput(context: Context, fault: InputFault, inputs: Input[]): void {
  const { settings } = context;
  // No mode, however empty, is a trap.
  if (inputs[0].key === INTERRUPT) context.ending = "interrupted";
  if (fault === "unbound-key") {
    beginKey(context, inputs, []);
    context.perKey.forNext = undefined;
    endKey(context, false);
  }
  if (settings[`${fault}-bell`]) context.screen.bell();
  if (!settings[`${fault}-flash`]) return;
  const keys = fault === "invalid-byte"
    ? inputs[0].text
    : describeKeys(inputs.map(({ key }) => key));
  context.decorations.say(`${fault.replace("-", " ")}: ${keys}`, "reverse");
}

/** Gives up on the binding that is still running. */
export function cancelBinding(context: Context): void {
  context.perKey = new KeyState([], [], context.perKey);
  context.fail("interrupted");
  endKey(context, false);
}

/** Queues the `__attach__` binding of the base mode, if that mode is new. No preset comes with one. */
export function attachMode({ modes, keyboard, perLine, editor }: Context): void {
  modes.wasBaseSet = false;
  const attached = perLine.get(Attached);
  if (attached.mode === modes.base) return;
  attached.mode = modes.base;
  const keymap = editor.keymaps.get(modes.base);
  if (!keymap.isStock(ATTACH) && keymap.lookup([ATTACH])) keyboard.play([ATTACH]);
}

function beginKey(context: Context, inputs: Input[], calls: readonly Call[]): void {
  context.perKey = new KeyState(inputs, calls, context.perKey);
  context.decorations.match = undefined;
  if (inputs[0].depth === 0) context.decorations.message = undefined;
}

function proceed(context: Context, run: Run): Promise<void> | undefined {
  const { binding, calls, key } = run;
  try {
    while (run.started < calls.length && !key.skipsRest && !context.ending) {
      const call = calls[run.started++];
      const widget = context.editor.widgets.named(call.widget);
      const isHook = calls !== binding.calls && !binding.calls.includes(call);
      if (!isHook) beginWidget(context, widget);
      const result = runCall(context, call, widget);
      if (result instanceof Promise) return awaitWidget(context, run, result);
      key.succeeded = result !== false;
    }
  } catch (error) {
    takeBack(context, run, error);
  }
  if (binding.setsMode !== undefined) setMode(context, binding.setsMode);
  const { ringsOnFailure } = binding.origin?.rules ?? context.editor.keymaps.family.rules;
  if (!key.succeeded && ringsOnFailure) context.screen.bell();
  endKey(context, key.succeeded, key.isPrefix && key.succeeded);
}

function beginWidget({ perKey, argument, modes }: Context, { kind }: Widget): void {
  perKey.isPrefix = kind === "prefix";
  if (perKey.isPrefix) return;
  perKey.fromPrevious = perKey.forNext;
  perKey.forNext = undefined;
  if (argument !== undefined) modes.pop("argument");
}

async function awaitWidget(
  context: Context,
  run: Run,
  result: Promise<boolean | void>,
): Promise<void> {
  try {
    run.key.succeeded = await result !== false;
  } catch (error) {
    if (!run.key.isOver) takeBack(context, run, error);
  }
  if (!run.key.isOver) await proceed(context, run);
}

/** A widget that throws leaves the line as it found it. */
function takeBack(context: Context, { start, key }: Run, error: unknown): void {
  returnTo(context, start);
  context.keyboard.queue.dropMacros();
  key.forNext = undefined;
  key.skipsRest = true;
  key.succeeded = context.fail(reasonOf(error));
}

function endKey(context: Context, succeeded: boolean, isPrefix = false): void {
  if (!isPrefix) {
    if (context.modes.top) {
      context.modes.pop("argument");
      context.modes.afterBinding(succeeded);
    }
    afterViKey(context, succeeded);
    context.argument = undefined;
  }
  context.line.undoLog.commit();
  context.decorations.field?.buffer.undoLog.commit();
  if (context.modes.wasBaseSet) attachMode(context);
}
