import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { selectionWidgets } from "./selection.ts";

/** The mark and the selection. What a search has found or a paste has brought is drawn alike. */
export const selection: OwnPlugin = {
  name: "selection",
  ownWidgets: selectionWidgets,
  mark(view) {
    const { decorations: { match, selection }, settings } = contextOf(view);
    if (!match && !selection) return [];
    return [...match && settings["enable-active-region"] ? [match] : [], ...selection?.() ?? []]
      .map(({ start, end }) => ({ start, end, style: "selection" }));
  },
};
