import type { Context } from "../../core/context.ts";
import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import type { Region, View } from "../../core/plugin.ts";
import { widthRules } from "../../settings/settings.ts";
import type { StyledLine } from "../../text/style.ts";
import type { WidthRules } from "../../text/width.ts";
import { completionWidgets, offerCompletions } from "./completion.ts";
import { panel } from "./documentation.ts";
import { currentMenu, menuWidgets, type OpenMenu } from "./menu.ts";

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

type Draw = (open: OpenMenu, view: View, widths: WidthRules) => StyledLine[] | undefined;

function whileOpen(isPopup: boolean, draw: Draw): Region["render"] {
  return (view) => {
    const context = contextOf(view);
    // It could give a password away.
    const open = context.modes.top && !context.editor.isSecret ? currentMenu(context) : undefined;
    return open?.isPopup === isPopup ? draw(open, view, widthRules(context.settings)) : undefined;
  };
}

const documentation: Draw = ({ documentation, menu }, { room }, widths) =>
  panel(documentation.of(menu.selected), room, widths);

const columns: Draw = (open, view, widths) => {
  const lines = open.menu.lines();
  const room = { columns: view.width - 1, rows: view.height - 1 - lines.length };
  return lines.concat(panel(open.documentation.of(open.menu.selected), room, widths) ?? []);
};

const wordStart = (view: View) => currentMenu(contextOf(view))?.source.start ?? view.cursor;

/** Completing a word, and the menu. */
export const completion: OwnPlugin = {
  name: "completion",
  ownWidgets: { ...completionWidgets, ...menuWidgets },
  regions: [
    { place: "below", order: MENU_ORDER, essential: true, render: whileOpen(false, columns) },
  ],
};

/** The menu as a popup at the word, with the documentation beside it. */
export const popupMenu: OwnPlugin = {
  name: "popup menu",
  ownWidgets: {},
  regions: [
    whileOpen(true, (open, { room }) => open.menu.popup(open.query, room.rows)),
    whileOpen(true, documentation),
  ].map((render) => ({ place: "popup", order: MENU_ORDER, anchor: wordStart, render })),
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
