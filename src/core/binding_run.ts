/** Runs a binding: its widgets in order, as one step of undo. */
import { reasonOf } from "../host/errors.ts";
import type { Binding, Call } from "../keymap/binding.ts";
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
  const before = slotBinding(layers, BEFORE_WIDGET);
  const after = slotBinding(layers, AFTER_WIDGET);
  const calls = before || after
    ? [...before?.calls ?? [], ...binding.calls, ...after?.calls ?? []]
    : binding.calls;
  try {
    const result = runInTurn(context, calls, beginWidget);
    if (result instanceof Promise) return finishLater(context, binding, key, result);
  } catch (error) {
    takeBack(context, error);
  }
  finish(context, binding);
}

async function finishLater(
  context: Context,
  binding: Binding,
  key: KeyState,
  result: Promise<unknown>,
): Promise<void> {
  await result.catch((error) => key.isOver || takeBack(context, error));
  if (!key.isOver) finish(context, binding);
}

function finish(context: Context, { setsMode, origin }: Binding): void {
  const { succeeded, isPrefix } = context.perKey;
  if (setsMode !== undefined) setMode(context, setsMode);
  const { ringsOnFailure } = origin?.rules ?? context.editor.keymaps.family.rules;
  if (!succeeded && ringsOnFailure) context.screen.bell();
  endKey(context, succeeded, isPrefix && succeeded);
}

/** Runs the binding that the running key would have had, but for that of `source`. */
export function runBeneath(context: Context, source: BindingSource | undefined): Result {
  const { perKey: key, keyboard, settings } = context;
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
  return whenReady(runInTurn(context, binding.calls, takeOver), (result) => {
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
  context.decorations.say(`${fault.replace("-", " ")}: ${keys}`, "@flash");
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
function runInTurn(
  context: Context,
  calls: readonly Call[],
  prepare: (context: Context, call: Call) => void,
): Result {
  const { perKey: key } = context;
  for (let index = 0; index < calls.length; index++) {
    if (key.skipsRest || key.isOver || context.ending) break;
    prepare(context, calls[index]);
    const result = runCall(context, calls[index]);
    if (result instanceof Promise) {
      return result.then((late) => {
        key.succeeded = late !== false;
        return !key.isOver && runInTurn(context, calls.slice(index + 1), prepare);
      });
    }
    key.succeeded = result !== false;
  }
  return key.succeeded;
}

/** The bindings of the slots before and after a widget leave alone what one widget hands to the next. */
function beginWidget({ perKey, argument, modes, editor }: Context, call: Call): void {
  if (!perKey.ownCalls.includes(call)) return;
  perKey.isPrefix = editor.widgets.named(call.widget).kind === "prefix";
  if (perKey.isPrefix) return;
  perKey.fromPrevious = perKey.forNext;
  perKey.forNext = undefined;
  if (argument !== undefined) modes.pop("argument");
}

/** For a widget that runs in place of one that has begun. */
function takeOver({ perKey, editor }: Context, call: Call): void {
  perKey.isPrefix = editor.widgets.named(call.widget).kind === "prefix";
  if (perKey.isPrefix) perKey.forNext = perKey.fromPrevious;
}

/** A widget that throws leaves the line as it found it. */
function takeBack(context: Context, error: unknown): void {
  const { perKey: key } = context;
  returnTo(context, key.start!);
  context.keyboard.queue.dropMacros();
  key.forNext = undefined;
  const reason = reasonOf(error);
  const { plugin, calls = [] } = key.source?.binding ?? {};
  const isMisnamed = plugin && calls.some(({ widget }) => !context.editor.widgets.has(widget));
  key.succeeded = context.fail(isMisnamed ? `plugin ${plugin}: ${reason}` : reason);
}

function endKey(context: Context, succeeded: boolean, isPrefix = false): void {
  if (!isPrefix) {
    context.modes.pop("argument");
    context.modes.afterBinding(succeeded);
    for (const hook of context.editor.plugins.hooks.key) hook(lineFromOutside(context), succeeded);
    context.argument = undefined;
  }
  context.line.undoLog.commit();
  context.decorations.field?.buffer.undoLog.commit();
  attachMode(context);
}
