import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { historyWidgets, isEditedEntry, startBrowsing } from "./browsing.ts";
import { isearchWidgets } from "./isearch.ts";
import { historyPagerWidgets } from "./pager.ts";
import { historyReferenceWidgets } from "./references.ts";
import { historySearchWidgets } from "./search.ts";
import { historyWordWidgets } from "./words.ts";

/** Walking through history, searching it, and taking words from it. */
export const history: OwnPlugin = {
  name: "history",
  ownWidgets: {
    ...historyWidgets,
    ...isearchWidgets,
    ...historySearchWidgets,
    ...historyWordWidgets,
    ...historyReferenceWidgets,
    ...historyPagerWidgets,
  },
  on: {
    start(line): void {
      const context = contextOf(line);
      startBrowsing(context);
      if (context.settings["mark-modified-lines"]) {
        context.decorations.lead = () => isEditedEntry(context) ? "*" : "";
      }
    },
  },
};
