import { USUAL_BEHAVIOUR } from "../keymap/behaviour.ts";
import type { Call } from "../keymap/binding.ts";
import type { Context } from "./context.ts";

/** False says that the widget could not do its job; anything else that it did. */
export type Result = boolean | void | Promise<boolean | void>;

/**
 * - `motion` only moves the cursor, so it can follow a vi operator.
 * - `operator` is one of vi's, which doubles when it follows itself.
 * - `prefix` prepares for the next key, which still gets the count and the what the previous widget left.
 * - `typing` inserts its keys, and may be given many at once.
 * - `script` runs code of the user's, which may do anything.
 */
export type WidgetKind = "motion" | "operator" | "prefix" | "typing" | "script";

export interface Widget {
  /** One line, for lists and the reference. */
  description: string;
  kind?: WidgetKind;
  run(context: Context, ...args: string[]): Result;
}

export type Widgets = Record<string, Widget>;

export function widget(description: string, run: Widget["run"], kind?: WidgetKind): Widget {
  return { description, run, kind };
}

export type Eventually<T> = T | Promise<T>;

/** Goes on at once with a plain value, and later with a promised one. */
export function whenReady<T, Next extends Eventually<unknown> = Result>(
  value: Eventually<T>,
  next: (value: T) => Next,
): Next | Promise<Awaited<Next>> {
  return value instanceof Promise ? value.then(next) as Promise<Awaited<Next>> : next(value);
}

/** Calls `then` once the work has returned or thrown, now or later. */
export function settled(work: () => Result, then: (hasThrown: boolean) => void): Result {
  const succeed = (result: boolean | void) => (then(false), result);
  const fail = (error: unknown): never => {
    then(true);
    throw error;
  };
  let result;
  try {
    result = work();
  } catch (error) {
    return fail(error);
  }
  return result instanceof Promise ? result.then(succeed, fail) : succeed(result);
}

/** Runs another built-in widget, or the one that the application has put in its place. */
export function use(context: Context, other: Widget, ...args: string[]): Result {
  return context.editor.widgets.inForce(other).run(context, ...args);
}

/** Runs a call that a user or an application has spelt out, with the behaviour that it asks for. */
export function runCall(context: Context, { widget, args, behaviour }: Call): Result {
  context.behaviour = behaviour ?? USUAL_BEHAVIOUR;
  return context.editor.widgets.named(widget).run(context, ...args);
}

/** Runs the widget that a parameter of the running one names. */
export function runNamed(context: Context, [name, ...args]: string[]): Result {
  return context.editor.widgets.named(name).run(context, ...args);
}
