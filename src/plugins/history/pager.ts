/** History in the menu, searched as you type. */
import type { Context } from "../../core/context.ts";
import { setMode } from "../../core/modes.ts";
import { use, widget, type Widgets } from "../../core/widget.ts";
import { currentMenu, type MenuSource, openMenu, steerMenu } from "../completion/menu.ts";
import { currentId, historyWidgets } from "./browsing.ts";
import { smartCase } from "./search.ts";

function historySource({ history }: Context): MenuSource {
  return {
    start: 0,
    isHistory: true,
    textFor: ({ text }) => text,
    items(_, search, wanted) {
      const found = new Set<string>();
      const accepts = (entry: string) => {
        found.add(entry);
        return found.size >= wanted;
      };
      history.find({ ...smartCase(search), isSearch: true, accepts }, history.endId, -1);
      return Array.from(found, (text) => ({ text }));
    },
  };
}

function historyPager(context: Context): void {
  const { line } = context;
  if (currentMenu(context)?.source.isHistory) return void steerMenu(context, "next");
  if (context.isCommandMode) setMode(context, "vi-insert");
  line.cursor = line.length;
  openMenu(context, historySource(context), line.text);
}

async function deleteEntry(context: Context): Promise<boolean> {
  const open = currentMenu(context);
  const { history } = context;
  const text = open?.source.isHistory ? open.menu.selected?.text : history.text(currentId(context));
  if (text === undefined) return false;
  const deleted = history.delete(text);
  if (open) open.fetch();
  else use(context, historyWidgets["end-of-history"]);
  return await deleted;
}

export const historyPagerWidgets = {
  "history-pager": widget("Search history in a menu; again, go to an earlier match", historyPager),
  "history-delete": widget("Delete the selected or shown history entry for good", deleteEntry),
} satisfies Widgets;
