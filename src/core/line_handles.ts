/** Makes the `Line` that code outside keyline gets in place of a `Context`. */
import { encodeStrokes } from "../decode/strokes.ts";
import type { Call } from "../keymap/binding.ts";
import { literalText, strokesOf } from "../keymap/input.ts";
import { keysOf } from "../keymap/keys_of.ts";
import { describeKeys } from "../keys/notation.ts";
import { between } from "../text/buffer.ts";
import { plainLines } from "../text/styled_text.ts";
import { matchesAtCursor } from "./completing.ts";
import { contentOf } from "./content.ts";
import { CONTEXT, type Context } from "./context.ts";
import { ask, OpenField } from "./field.ts";
import { layersInForce } from "./layers.ts";
import type { Line, LiveLine, WidgetFunction } from "./line.ts";
import { enterMode } from "./modes.ts";
import type { View } from "./plugin.ts";
import { styledLinesOf } from "./plugin_guard.ts";
import { select, selectionOf } from "./selection.ts";
import { submit } from "./submit.ts";
import { TextSearch } from "./text_search.ts";
import { type Result, runCall, whenReady } from "./widget.ts";

/** For keyline's own plugins. */
export function contextOf(handle: LiveLine | View): Context {
  return (handle as unknown as { [CONTEXT]: Context })[CONTEXT];
}

function succeeded(result: Result): boolean | Promise<boolean> {
  return whenReady(result, (status) => status !== false);
}

function callOf({ editor }: Context, name: string, ...parameters: string[]): Call {
  const call = editor.parseCall(name);
  return { ...call, args: [...call.args, ...parameters.map(String)] };
}

/** `beforeChange` throws if the line may no longer be touched. */
function liveLine(context: Context, beforeChange: () => void): LiveLine {
  const { line, screen, modes } = context;
  const change = <T>(work: () => T): T => {
    beforeChange();
    screen.refresh();
    return work();
  };
  const handle: LiveLine = {
    get text() {
      return line.text;
    },
    get content() {
      return context.handles.content ??= contentOf(line);
    },
    get cursor() {
      return line.cursor;
    },
    set cursor(position) {
      change(() => line.cursor = position);
    },
    get selection() {
      return selectionOf(context);
    },
    set selection(range) {
      change(() => select(context, range));
    },
    get mode() {
      return modes.current;
    },
    get lastSearch() {
      return context.perEditor.get(TextSearch).pattern;
    },
    set lastSearch(pattern) {
      context.perEditor.get(TextSearch).remember(`${pattern}`);
    },
    mark: (name) =>
      name !== undefined ? line.anchors.get(name) : line.hasMark ? line.mark : undefined,
    keysOf: (widget) => keysOf(widget, layersInForce(context), context.settings),
    insert: (text) => change(() => void line.insert(`${text}`)),
    replace(text, from = 0, to = line.length): void {
      const { start, end } = between(line.snap(from), line.snap(to));
      change(() => line.replace(start, end, `${text}`));
    },
    message: (text) =>
      change(() => context.decorations.tell(Array.isArray(text) ? styledLinesOf(text) : `${text}`)),
    fail: (reason) =>
      change(() => (context.decorations.tell(plainLines(`${reason}`, "@error")), false)),
    withTerminal: (work) => change(() => screen.lend(work)),
    run: (...words) => change(() => succeeded(context.loop.run(callOf(context, ...words)))),
    pushMode: (keymap) => change(() => void enterMode(context, keymap)),
    popMode: () => change(() => void modes.pop()),
    refresh: () => screen.reconsider(),
    repaint(): void {
      if (!context.ending && !screen.isLent) screen.repaint();
      screen.reconsider();
    },
  };
  return Object.defineProperty(handle, CONTEXT, { value: context });
}

/** The line for code that is no widget. Each of its changes is a step of undo. */
export function lineFromOutside(context: Context): LiveLine {
  return context.handles.line ??= liveLine(context, () => {
    if (context.ending) throw new Error("this line has ended");
    context.line.undoLog.commit();
    queueMicrotask(() => context.line.undoLog.commit());
  });
}

export function lineForWidget(context: Context, next: () => Result): Line {
  const { perKey: { signal, inputs }, keyboard } = context;
  // A widget that was given up on must not touch what has been typed since, or the terminal.
  const guarded = <T>(work: () => T): T => {
    signal.throwIfAborted();
    return work();
  };
  const live = liveLine(context, () => signal.throwIfAborted());
  Object.defineProperty(live, "mode", { value: live.mode });
  return Object.assign(live, {
    count: context.count,
    keys: describeKeys(strokesOf(inputs)),
    typed: inputs.map((input) => literalText(input) ?? "").join("").replace(/\r\n?/g, "\n"),
    bytes: encodeStrokes(strokesOf(inputs)),
    signal,
    next: () => guarded(() => succeeded(next())),
    run: (name: string, ...parameters: string[]) =>
      guarded(() => succeeded(runCall(context, callOf(context, name, ...parameters)))),
    ask: (label: string, answer: WidgetFunction, text = "", complete?: OpenField["complete"]) =>
      guarded(() => {
        const onEnter = (typed: string) => answer(lineForWidget(context, () => false), typed);
        ask(context, `${label}`, onEnter, context.isCommandMode ? "vi-command-line" : "prompt");
        context.perLine.get(OpenField).complete = complete;
        context.buffer.insert(`${text}`);
      }),
    completions: () => guarded(() => matchesAtCursor(context)),
    submit: () => guarded(() => succeeded(submit(context))),
    readKey: async () => describeKeys([(await guarded(() => keyboard.readKey())).key]),
  });
}
