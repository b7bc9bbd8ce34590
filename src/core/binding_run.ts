/** Runs a binding: its widgets in order, as one step of undo. */
import { reasonOf } from "../host/errors.ts";
import type { Call } from "../keymap/binding.ts";
import type { Input } from "../keymap/input.ts";
import { Matcher, slotBinding } from "../keymap/matcher.ts";
import { AFTER_WIDGET, ATTACH, BEFORE_WIDGET, INTERRUPT } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { returnTo } from "./checkpoint.ts";
import { type BindingSource, type Context, KeyState } from "./context.ts";
import { lineFromOutside } from "./line_handles.ts";
import { setMode } from "./modes.ts";
import { type Result, runCall, whenReady } from "./widget.ts";

export type InputFault = "invalid-byte" | "unknown-sequence" | "unbound-key";

/** The mode whose `__attach__` binding has last been played. */
class Attached {
  mode: string | undefined;
}

/** Returns a promise, which never rejects, if the binding is still running. */
export function runBinding(
  context: Context,
  source: BindingSource,
  inputs: Input[],
): Promise<void> | void {
  const { binding, layers } = source;
  const key = beginKey(context, inputs, binding.calls);
  key.source = source;
  key.start = context.line.startJournal();
  const [before, after] = [BEFORE_WIDGET, AFTER_WIDGET]
    .map((slot) => slotBinding(layers, slot)?.calls ?? []);
  const run = (call: Call) => {
    if (binding.calls.includes(call)) beginWidget(context, call);
    return runCall(context, call);
  };
  const finish = () => {
    if (key.isOver) return;
    if (binding.setsMode !== undefined) setMode(context, binding.setsMode);
    const { ringsOnFailure } = binding.origin?.rules ?? context.editor.keymaps.family.rules;
    if (!key.succeeded && ringsOnFailure) context.screen.bell();
    endKey(context, key.succeeded, key.isPrefix && key.succeeded);
  };
  const fail = (error: unknown) => key.isOver || takeBack(context, error);
  try {
    const result = runInTurn(context, [...before, ...binding.calls, ...after], run);
    if (result instanceof Promise) return result.catch(fail).then(finish);
  } catch (error) {
    fail(error);
  }
  finish();
}

/** Runs the binding that the running key would have had, but for that of `source`. */
export function runBeneath(context: Context, source: BindingSource | undefined): Result {
  const { perKey: key, keyboard, settings, editor: { widgets } } = context;
  const { binding: own, layers = [] } = source ?? {};
  const declinedBy = layers.find((layer) => layer.find(own!.keys)?.binding === own);
  if (!declinedBy) return false;
  const inputs = key.inputs.with(0, { ...key.inputs[0], declinedBy });
  const matcher = new Matcher(settings);
  const matches = inputs.map((input) => matcher.feed(layers, input));
  const match = matches.pop();
  // Beneath, these keys are the start of a sequence, or several.
  if (!match || match.rest.length > 0 || matches.some(Boolean)) {
    key.isPrefix = true;
    key.forNext = key.fromPrevious;
    return keyboard.retry(inputs);
  }
  const { binding } = match;
  if (!binding) return false;
  key.source = { binding, layers };
  key.calls = binding.calls;
  const run = (call: Call) => {
    key.isPrefix = widgets.named(call.widget).kind === "prefix";
    if (key.isPrefix) key.forNext = key.fromPrevious;
    return runCall(context, call);
  };
  return whenReady(runInTurn(context, binding.calls, run), (result) => {
    if (binding.setsMode !== undefined && !key.isOver) setMode(context, binding.setsMode);
    return result;
  });
}

/** Answers input that no binding takes. */
export function rejectInput(context: Context, fault: InputFault, inputs: Input[]): void {
  const { settings } = context;
  // No mode, however empty, is a trap.
  if (inputs[0].key === INTERRUPT) context.ending = "interrupted";
  if (fault === "unbound-key") {
    beginKey(context, inputs, []).forNext = undefined;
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
  const message = context.perKey.onGivingUp?.() ?? "interrupted";
  context.perKey = new KeyState([], [], context.perKey);
  context.fail(message);
  endKey(context, false);
}

/** Queues the `__attach__` binding of the base mode, if that mode is new. No preset comes with one. */
export function attachMode({ modes, keyboard, perLine, editor }: Context): void {
  const attached = perLine.get(Attached);
  if (attached.mode === modes.base) return;
  attached.mode = modes.base;
  const keymap = editor.keymaps.get(modes.base);
  if (!keymap.isStock(ATTACH) && keymap.lookup([ATTACH])) keyboard.play([ATTACH]);
}

function beginKey(context: Context, inputs: Input[], calls: readonly Call[]): KeyState {
  context.decorations.match = undefined;
  if (inputs[0].depth === 0) context.decorations.message = undefined;
  return context.perKey = new KeyState(inputs, calls, context.perKey);
}

/** Waits only for the widgets that are async. Gives whether the last succeeded. */
function runInTurn(context: Context, calls: readonly Call[], run: (call: Call) => Result): Result {
  const { perKey: key } = context;
  const from = (index: number): Result => {
    if (index === calls.length || key.skipsRest || key.isOver || context.ending) {
      return key.succeeded;
    }
    return whenReady(run(calls[index]), (result) => {
      key.succeeded = result !== false;
      return from(index + 1);
    });
  };
  return from(0);
}

function beginWidget({ perKey, argument, modes, editor }: Context, { widget }: Call): void {
  perKey.isPrefix = editor.widgets.named(widget).kind === "prefix";
  if (perKey.isPrefix) return;
  perKey.fromPrevious = perKey.forNext;
  perKey.forNext = undefined;
  if (argument !== undefined) modes.pop("argument");
}

/** A widget that throws leaves the line as it found it. */
function takeBack(context: Context, error: unknown): void {
  const { perKey: key } = context;
  returnTo(context, key.start!);
  context.keyboard.queue.dropMacros();
  key.forNext = undefined;
  key.succeeded = context.fail(reasonOf(error));
}

function endKey(context: Context, succeeded: boolean, isPrefix = false): void {
  if (!isPrefix) {
    context.modes.pop("argument");
    context.modes.afterBinding(succeeded);
    for (const { on } of context.editor.plugins) on?.key?.(lineFromOutside(context), succeeded);
    context.argument = undefined;
  }
  context.line.undoLog.commit();
  context.decorations.field?.buffer.undoLog.commit();
  attachMode(context);
}
