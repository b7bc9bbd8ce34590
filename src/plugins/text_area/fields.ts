import { commonPrefix } from "../../complete/matching.ts";
import type { Context } from "../../core/context.ts";
import { OpenField } from "../../core/field.ts";
import { widget, type Widgets } from "../../core/widget.ts";
import { fitWidth } from "../../text/width.ts";

function complete({ buffer, perLine, decorations, screen, settings }: Context): boolean | void {
  const { complete } = perLine.get(OpenField);
  if (!decorations.field) return false;
  if (!complete) return buffer.insert("\t");
  const found = complete(buffer.text);
  if (found.length === 0) return false;
  const shared = commonPrefix(found.map((text) => ({ text })), settings);
  if (shared.length > buffer.length) return buffer.replace(0, buffer.length, shared);
  const start = Math.max(shared.lastIndexOf("/"), shared.lastIndexOf(" ")) + 1;
  decorations.say(fitWidth(found.map((text) => text.slice(start)).join("  "), screen.columns - 1));
}

export const fieldWidgets: Widgets = {
  "field-complete": widget(
    "Complete the name in a field, or list those that fit; in a search, insert a tab",
    complete,
  ),
};
