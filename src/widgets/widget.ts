import type { Context } from "./context.ts";

/** False says that the widget could not do its job; anything else that it did. */
export type Result = boolean | void | Promise<boolean | void>;

/**
 * - `motion` only moves the cursor, so it can follow a vi operator.
 * - `operator` is one of vi's, which doubles when it follows itself.
 * - `prefix` prepares for the next key, which still gets the count and the previous widget's trail.
 * - `typing` inserts its keys, and may be given many at once.
 */
export type WidgetKind = "motion" | "operator" | "prefix" | "typing";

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

/** Goes on at once with a plain value, and later with a promised one. */
export function whenReady<T>(value: T | Promise<T>, next: (value: T) => Result): Result {
  return value instanceof Promise ? value.then(next) : next(value);
}
