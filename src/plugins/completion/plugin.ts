import type { Context } from "../../core/context.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import type { View } from "../../core/plugin.ts";
import type { StyledLine } from "../../text/style.ts";
import { completionWidgets, offerCompletions } from "./completion.ts";
import { currentMenu, menuWidgets } from "./menu.ts";

const MENU_ORDER = -20;

class Offered {
  version = 0;
}

/** Whether the last key typed or deleted, as a recall of history or a completion does not. */
function wasTyping({ perKey, editor: { widgets } }: Context): boolean {
  return perKey.calls.some(({ widget }) =>
    widgets.get(widget)?.kind === "typing" || /^(self-insert|backward-delete-char)$/.test(widget)
  );
}

function menuLines(view: View): StyledLine[] | undefined {
  const context = contextOf(view);
  // It could give a password away.
  return context.modes.top && !context.editor.isSecret
    ? currentMenu(context)?.menu.lines()
    : undefined;
}

/** Completing a word, and the menu. */
export const completion: OwnPlugin = {
  name: "completion",
  ownWidgets: { ...completionWidgets, ...menuWidgets },
  regions: [{ place: "below", order: MENU_ORDER, essential: true, render: menuLines }],
};

/** Opens the menu as a word is typed. */
export const completionWhileTyping: OwnPlugin = {
  name: "completion while typing",
  ownWidgets: {},
  on: {
    change(handle): void {
      const context = contextOf(handle);
      const { line, perLine } = context;
      const offered = perLine.get(Offered);
      const isEdited = offered.version !== line.version;
      offered.version = line.version;
      if (isEdited && wasTyping(context)) offerCompletions(context);
    },
  },
};
