/** How escape and ctrl-c leave zsh's menu. */
import type { Context } from "../../core/context.ts";
import { type Result, use, widget, type Widgets } from "../../core/widget.ts";
import { currentMenu, menuWidgets } from "../../plugins/completion/menu.ts";

function leaveAndRetry(context: Context): Result {
  if (context.decorations.field) return use(context, menuWidgets["menu-cancel"]);
  return context.modes.pop("menu") && context.keyboard.passOn(context.perKey.inputs);
}

export const zshMenuWidgets = {
  "menu-leave-and-retry": widget(
    "Close the menu, keep its selection, and let the key do its usual job; cancel a search",
    leaveAndRetry,
  ),
  "menu-cancel-or-retry": widget(
    "Take back the menu's selection; with none, let the key do its usual job",
    (context) =>
      currentMenu(context)?.menu.selected
        ? use(context, menuWidgets["menu-cancel"])
        : leaveAndRetry(context),
  ),
} satisfies Widgets;
