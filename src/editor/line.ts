import { parseSpelling } from "../dialects/registry.ts";
import { strokesOf } from "../keymap/input.ts";
import { describeKeys } from "../keys/notation.ts";
import { between } from "../text/buffer.ts";
import type { Context } from "../widgets/context.ts";
import { runCall, type Widget, widget } from "../widgets/widget.ts";

/** The line as an application's widget sees it. Positions are indexes into `text`. */
export interface Line {
  /** The whole buffer. */
  readonly text: string;
  /** The cursor. A value that is set moves on to the next grapheme boundary. */
  cursor: number;
  /** The numeric argument, or 1. */
  readonly count: number;
  /** The name of the mode that got the key. */
  readonly mode: string;
  /** The keys that invoked the widget, such as `ctrl-x,u`. */
  readonly keys: string;
  /** Aborts if the user gives up on an async widget with ctrl-c, or the line ends. */
  readonly signal: AbortSignal;
  /** Inserts at the cursor. */
  insert(text: string): void;
  /** Replaces a range, by default everything, and leaves the cursor after the new text. */
  replace(text: string, start?: number, end?: number): void;
  /** Runs another widget, such as `"accept-line"`, and tells whether it succeeded. */
  run(widget: string): boolean | Promise<boolean>;
  /** Waits for the next key, and gives its name. */
  readKey(): Promise<string>;
  /** Enters a mode whose keys were bound with the `keymap` option of `bind`. */
  pushMode(keymap: string): void;
  /** Goes back to the mode from before `pushMode`. */
  popMode(): void;
  /** Shows a message under the line until the next key. */
  message(text: string): void;
  /** Runs `work`, which may start a child, with the terminal as that expects to find it. */
  withTerminal<T>(work: () => Promise<T>): Promise<T>;
}

/** An application's widget. Returning false says that it failed; throwing takes back its edits. */
export type WidgetFunction = (
  line: Line,
  ...parameters: string[]
) => boolean | void | Promise<boolean | void>;

function lineOf(context: Context, signal: AbortSignal): Line {
  const { line, modes } = context;
  /** A widget that was given up on must not touch what has been typed since, or the terminal. */
  const current = () => {
    signal.throwIfAborted();
    return context;
  };
  return {
    get text(): string {
      return line.text;
    },
    get cursor(): number {
      return line.cursor;
    },
    set cursor(position: number) {
      current().line.cursor = position;
    },
    count: context.count,
    mode: modes.current,
    keys: describeKeys(strokesOf(context.perKey.inputs)),
    signal,
    insert: (text) => current().line.insert(`${text}`),
    replace(text, from = 0, to = line.length): void {
      const { start, end } = between(line.snap(from), line.snap(to));
      current().line.replace(start, end, `${text}`);
    },
    run(name): boolean | Promise<boolean> {
      const result = runCall(current(), parseSpelling(name));
      return result instanceof Promise
        ? result.then((status) => status !== false)
        : result !== false;
    },
    readKey: async () => describeKeys([(await current().keyboard.readKey()).key]),
    pushMode: (keymap) => current().modes.push({ keymap }),
    popMode: () => void current().modes.pop(),
    message(text): void {
      current().decorations.tell(text);
      context.screen.refresh();
    },
    withTerminal: (work) => current().screen.lend(work),
  };
}

export function applicationWidget(run: WidgetFunction, description: string): Widget {
  return widget(description, (context, ...parameters) => {
    const result = run(lineOf(context, context.perKey.signal), ...parameters);
    return result instanceof Promise ? result : result !== false;
  });
}
