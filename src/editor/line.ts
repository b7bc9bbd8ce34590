import type { Context } from "../core/context.ts";
import { runCall, type Widget, widget } from "../core/widget.ts";
import { parseSpelling } from "../dialects/registry.ts";
import { strokesOf } from "../keymap/input.ts";
import { describeKeys } from "../keys/notation.ts";
import { between, type TextBuffer } from "../text/buffer.ts";

/** The line that is being read. Positions are indexes into `text`. */
export interface LiveLine {
  /** The whole buffer. A paste that shows as a label is one private character in it. */
  readonly text: string;
  /** The cursor. A value that is set moves on to the next grapheme boundary. */
  cursor: number;
  /** Inserts at the cursor. */
  insert(text: string): void;
  /** Replaces a range, by default everything, and leaves the cursor after the new text. */
  replace(text: string, start?: number, end?: number): void;
  /** Shows a message under the line until the next key. */
  message(text: string): void;
  /** Runs `work`, which may start a child, with the terminal as that expects to find it. */
  withTerminal<T>(work: () => Promise<T>): Promise<T>;
}

/** The line as an application's widget sees it. */
export interface Line extends LiveLine {
  /** The numeric argument, or 1. */
  readonly count: number;
  /** The name of the mode that got the key. */
  readonly mode: string;
  /** The keys that invoked the widget, such as `ctrl-x,u`. */
  readonly keys: string;
  /** Aborts if the user gives up on an async widget with ctrl-c, or the line ends. */
  readonly signal: AbortSignal;
  /** Runs another widget, such as `"accept-line"`, and tells whether it succeeded. */
  run(widget: string): boolean | Promise<boolean>;
  /** Waits for the next key, and gives its name. */
  readKey(): Promise<string>;
  /** Enters a mode whose keys were bound with the `keymap` option of `bind`. */
  pushMode(keymap: string): void;
  /** Goes back to the mode from before `pushMode`. */
  popMode(): void;
}

/** An application's widget. Returning false says that it failed; throwing takes back its edits. */
export type WidgetFunction = (
  line: Line,
  ...parameters: string[]
) => boolean | void | Promise<boolean | void>;

/** `current` gives the context, or throws if the line may no longer be touched. */
function liveLine({ line, screen }: Context, current: () => Context): LiveLine {
  const change = (edit: (buffer: TextBuffer) => void) => {
    edit(current().line);
    screen.refresh();
  };
  return {
    get text(): string {
      return line.text;
    },
    get cursor(): number {
      return line.cursor;
    },
    set cursor(position: number) {
      change((buffer) => buffer.cursor = position);
    },
    insert: (text) => change((buffer) => buffer.insert(`${text}`)),
    replace(text, from = 0, to = line.length): void {
      const { start, end } = between(line.snap(from), line.snap(to));
      change((buffer) => buffer.replace(start, end, `${text}`));
    },
    message(text): void {
      current().decorations.tell(text);
      screen.refresh();
    },
    withTerminal: (work) => current().screen.lend(work),
  };
}

/** The line for code that is no widget. Each of its changes is a step of undo. */
export function lineFromOutside(context: Context): LiveLine {
  return liveLine(context, () => {
    if (context.ending) throw new Error("this line has ended");
    context.line.undoLog.commit();
    queueMicrotask(() => context.line.undoLog.commit());
    return context;
  });
}

function lineForWidget(context: Context): Line {
  const { signal, inputs } = context.perKey;
  // A widget that was given up on must not touch what has been typed since, or the terminal.
  const current = () => {
    signal.throwIfAborted();
    return context;
  };
  const ownParts: Omit<Line, keyof LiveLine> = {
    count: context.count,
    mode: context.modes.current,
    keys: describeKeys(strokesOf(inputs)),
    signal,
    run(name): boolean | Promise<boolean> {
      const result = runCall(current(), parseSpelling(name));
      return result instanceof Promise
        ? result.then((status) => status !== false)
        : result !== false;
    },
    readKey: async () => describeKeys([(await current().keyboard.readKey()).key]),
    pushMode: (keymap) => current().modes.push({ keymap }),
    popMode: () => void current().modes.pop(),
  };
  return Object.assign(liveLine(context, current), ownParts);
}

export function applicationWidget(run: WidgetFunction, description: string): Widget {
  return widget(description, (context, ...parameters) => {
    const result = run(lineForWidget(context), ...parameters);
    return result instanceof Promise ? result : result !== false;
  });
}
