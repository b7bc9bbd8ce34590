/** The widgets of two kinds of temporary mode: a field, and a series. */
import type { Context } from "../../core/context.ts";
import { closeField, OpenField } from "../../core/field.ts";
import { use, widget, type Widgets } from "../../core/widget.ts";
import { ESCAPE } from "../../keys/key.ts";
import { typingWidgets } from "./typing.ts";

/** A series of tries at one job, such as cycling through last arguments. */
export class Series {
  constructor(readonly undo: () => void) {}
}

/** Continues a series, with `keymap` laid over the current one for as long as it lasts. */
export function continueSeries(context: Context, series: Series, keymap: string): void {
  const { modes } = context;
  context.perKey.forNext = series;
  modes.pop(keymap);
  modes.push({
    keymap,
    transparent: true,
    afterBinding: () => context.perKey.forNext === series || modes.pop(keymap),
  });
}

export const overlayWidgets = {
  "field-accept": widget("Use what was typed in a search or command field", (context) => {
    const { text } = context.buffer;
    return closeField(context) && context.perLine.get(OpenField).submit?.(text);
  }),
  "field-cancel": widget("Close a search or command field", (context) => {
    const { text } = context.buffer;
    const { onEscape } = context.perLine.get(OpenField);
    return closeField(context) && (context.perKey.input.key !== ESCAPE || onEscape?.(text));
  }),
  "field-backspace": widget(
    "Delete backwards in a field, or close it if it is empty",
    (context) =>
      context.buffer.length > 0
        ? use(context, typingWidgets["backward-delete-char"])
        : closeField(context),
  ),
  "series-end": widget(
    "Keep what a history search, last argument or dabbrev has found",
    ({ perKey: { fromPrevious: previous } }) => previous instanceof Series,
  ),
  "series-cancel": widget(
    "Go back to the line from before a history search, last argument or dabbrev",
    ({ perKey: { fromPrevious: previous } }) => previous instanceof Series && previous.undo(),
  ),
} satisfies Widgets;
