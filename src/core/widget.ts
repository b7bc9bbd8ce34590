import { USUAL_BEHAVIOUR } from "../keymap/behaviour.ts";
import type { Call } from "../keymap/binding.ts";
import { unknownName } from "../keys/spelling.ts";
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

/** An editor's widgets by name. */
export class WidgetTable extends Map<string, Widget> {
  readonly #replacements = new Map<Widget, Widget>();
  readonly #originals = new Map<string, Widget>();

  /** Grows when widgets are loaded or defined. */
  version = 0;

  /** Adds a widget. If it takes a name over, the widgets that call the old one get it too. */
  define(name: string, definition: Widget): void {
    const original = this.#originals.get(name) ?? this.get(name);
    if (original) this.#originals.set(name, original);
    if (original) this.#replacements.set(original, definition);
    this.set(name, definition);
    this.version++;
  }

  inForce(builtIn: Widget): Widget {
    return this.#replacements.get(builtIn) ?? builtIn;
  }

  /** @throws {RangeError} If there is none of that name. */
  named(name: string): Widget {
    const found = this.get(name);
    if (!found) throw unknownName("widget", name, this.keys());
    return found;
  }
}

/** Runs another built-in widget, or the one that the application has put in its place. */
export function use(context: Context, other: Widget, ...args: string[]): Result {
  return context.editor.widgets.inForce(other).run(context, ...args);
}

/** Runs a call that a user or an application has spelt out, with the behaviour that it asks for. */
export function runCall(
  context: Context,
  { widget, args, behaviour }: Call,
  { run }: Widget = context.editor.widgets.named(widget),
): Result {
  context.behaviour = behaviour ?? USUAL_BEHAVIOUR;
  return args.length === 0 ? run(context) : run(context, ...args);
}

/** Runs the widget that a parameter of the running one names. */
export function runNamed(context: Context, [name, ...args]: string[]): Result {
  return context.editor.widgets.named(name).run(context, ...args);
}
