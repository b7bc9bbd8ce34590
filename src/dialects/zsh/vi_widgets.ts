/** What zsh's functions `select-quoted` and `select-bracketed` do. */
import type { Context } from "../../core/context.ts";
import { type Result, use, widget, type Widgets } from "../../core/widget.ts";
import { literalText } from "../../keymap/input.ts";
import { viMotionWidgets } from "../../plugins/vi/motion_widgets.ts";

function selectByKeys(context: Context): Result {
  const [extent, name] = context.perKey.inputs.slice(-2).map(literalText);
  if (name === undefined) return context.fail('bind this widget to two keys, such as i" or a(');
  return use(
    context,
    viMotionWidgets[extent === "a" ? "vi-outer-object" : "vi-inner-object"],
    name,
  );
}

export const zshViWidgets = {
  "vi-object-of-keys": widget(
    "Take the text object that the binding's own keys name, such as i\" or a(",
    selectByKeys,
  ),
} satisfies Widgets;
