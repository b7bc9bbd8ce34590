/** Node's keys, where they differ from Readline's. The user's own bindings lie over them. */
import { use, widget, type Widgets } from "../core/widget.ts";
import type { WidgetTable } from "../core/widget_table.ts";
import type { KeyTable } from "../dialects/shared/presets/key_table.ts";
import { completionWidgets } from "../plugins/completion/completion.ts";
import { steerMenu } from "../plugins/completion/menu.ts";
import { between, type Direction, type TextBuffer } from "../text/buffer.ts";

/** What Node's keys need of their interface. */
export interface KeyActions {
  interrupt(): void;
  suspend(): void;
  close(): void;
  /** `byPrefix` keeps to the entries that begin with the text before the cursor. */
  browse(direction: Direction, byPrefix: boolean): void;
  completes(): boolean;
}

/** For a line that no interface answers for. */
export const NO_ACTIONS: KeyActions = {
  interrupt() {},
  suspend() {},
  close() {},
  browse() {},
  completes: () => false,
};

const WORD_AFTER = /^(?:\s+|[^\w\s]+|\w+)\s*/;
const WORD_TO_DELETE = /^(?:\s+|\W+|\w+)\s*/;

function wordStart({ text, cursor }: TextBuffer): number {
  let start = text.slice(0, cursor).trimEnd().length;
  const kind = /\w/.test(text[start - 1] ?? "") ? /\w/ : /[^\w\s]/;
  while (start > 0 && kind.test(text[start - 1])) start--;
  return start;
}

function wordEnd(buffer: TextBuffer, word: RegExp): number {
  return buffer.cursor + (word.exec(buffer.slice(buffer.cursor))?.[0].length ?? 0);
}

export function nodeWidgets(actions: KeyActions): Widgets {
  const browsing = (direction: Direction, byPrefix: boolean) =>
    widget("Show another entry of history", (context) => {
      if (!steerMenu(context, direction > 0 ? "next" : "previous")) {
        actions.browse(direction, byPrefix);
      }
    });
  const editing = (description: string, edit: (buffer: TextBuffer) => unknown) =>
    widget(description, ({ buffer }) => void edit(buffer));
  return {
    "interrupt": widget("Emit SIGINT, or else close", () => actions.interrupt()),
    "quit": widget("Do nothing", () => {}),
    "suspend": widget("Emit SIGTSTP, or else stop the process", () => actions.suspend()),
    "end-of-input": widget("Close the interface", () => actions.close()),
    "node-complete": widget(
      "Complete, or insert a tab",
      (context) =>
        actions.completes()
          ? use(context, completionWidgets.complete)
          : context.buffer.insert("\t"),
    ),
    "node-up": browsing(-1, true),
    "node-down": browsing(1, true),
    "node-previous": browsing(-1, false),
    "node-next": browsing(1, false),
    "node-word-left": editing("Move back a word", (buffer) => buffer.cursor = wordStart(buffer)),
    "node-word-right": editing(
      "Move on a word",
      (buffer) => buffer.cursor = wordEnd(buffer, WORD_AFTER),
    ),
    "node-delete-word-left": editing(
      "Delete back a word",
      (buffer) => buffer.remove(between(wordStart(buffer), buffer.cursor)),
    ),
    "node-delete-word-right": editing(
      "Delete a word",
      (buffer) => buffer.remove(between(buffer.cursor, wordEnd(buffer, WORD_TO_DELETE))),
    ),
  };
}

/** The widgets that a program would know by a key of Node's. In a list, history's keys move. */
const KNOWN_AS: Record<string, string> = {
  "\x03": "interrupt",
  "\x04": "end-of-input",
  "\x1b[A": "node-previous previous-history up-line-or-history history-search-backward",
  "\x1b[B": "node-next next-history down-line-or-history history-search-forward",
};

/** Has each of those widgets report that key when it runs. */
export function reportWidgets(widgets: WidgetTable, report: (sequence: string) => void): void {
  for (const [sequence, names] of Object.entries(KNOWN_AS)) {
    for (const name of names.split(" ")) {
      const original = widgets.named(name);
      widgets.define(name, {
        ...original,
        run: (context, ...args) => (report(sequence), original.run(context, ...args)),
      });
    }
  }
}

/** Ctrl-t is left to programs, some of which give it a meaning of their own. */
export const NODE_KEYS: KeyTable = {
  "node-complete": "tab",
  "node-up": "up",
  "node-down": "down",
  "node-previous": "ctrl-p",
  "node-next": "ctrl-n",
  "node-word-left": "alt-b ctrl-left",
  "node-word-right": "alt-f ctrl-right",
  "node-delete-word-left": "ctrl-w alt-backspace ctrl-backspace",
  "node-delete-word-right": "alt-d ctrl-delete alt-delete",
  "unix-line-discard": "ctrl-u ctrl-shift-backspace",
  "kill-line": "ctrl-k ctrl-shift-delete",
  "redo": "ctrl-^",
  "ignore": "ctrl-t",
};

/** What `write(null, key)` does: Node's meaning of the key, whatever the user has bound it to. */
export const WRITTEN_KEYS: KeyTable = {
  ...NODE_KEYS,
  "accept-line": "enter ctrl-j",
  "interrupt": "ctrl-c",
  "suspend": "ctrl-z",
  "delete-or-exit": "ctrl-d",
  "delete-char": "delete",
  "backward-delete-char": "backspace ctrl-h",
  "beginning-of-line": "ctrl-a home",
  "end-of-line": "ctrl-e end",
  "backward-char": "ctrl-b left",
  "forward-char": "ctrl-f right",
  "clear-screen": "ctrl-l",
  "yank": "ctrl-y",
  "yank-pop": "alt-y",
  "undo": "ctrl-_",
};
