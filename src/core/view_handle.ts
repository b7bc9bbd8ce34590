/** Makes the `View` that code outside keyline gets in place of a `Context`. */
import { CONTEXT, type Context } from "./context.ts";
import type { View } from "./plugin.ts";
import { selectionOf } from "./selection.ts";

export function viewOf(context: Context): View {
  return context.handles.view ??= view(context);
}

/** The view for the margin of a line, counted from 0. */
export function marginView(context: Context, index: number): View {
  return Object.create(viewOf(context), { lineNumber: { value: index + 1 } });
}

export function popupView(context: Context, room: View["room"]): View {
  return Object.create(viewOf(context), { room: { value: room } });
}

function view(context: Context): View {
  const { line, screen, modes, decorations, editor: { isSecret } } = context;
  const facts: { [Name in keyof View]: () => View[Name] } = {
    text: () => isSecret ? "" : line.text,
    cursor: () => isSecret ? 0 : line.cursor,
    mode: () => modes.shown,
    width: () => screen.columns,
    height: () => screen.rows,
    room: () => ({ columns: screen.columns, rows: screen.rows }),
    lineNumber: () => line.lineNumber() + 1,
    column: () => isSecret ? 1 : line.cursor - line.lineStart() + 1,
    lineCount: () => line.lineCount,
    selection: () => isSecret ? undefined : selectionOf(context),
    hasMessage: () => decorations.hasMessage || modes.has("menu"),
    isBusy: () => context.loop.isBusy,
    slice: () => (start, end) => isSecret ? "" : line.slice(start, end),
  };
  const handle = {} as View;
  for (const [name, get] of Object.entries(facts)) {
    Object.defineProperty(handle, name, { get, enumerable: true });
  }
  return Object.defineProperty(handle, CONTEXT, { value: context });
}
