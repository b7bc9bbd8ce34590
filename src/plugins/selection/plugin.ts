import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { mouseWidgets } from "./mouse.ts";
import { selectionWidgets } from "./selection.ts";

/** The mark and the selection. It also marks what a search has found or a paste has brought. */
export const selection: OwnPlugin = {
  name: "selection",
  ownWidgets: { ...selectionWidgets, ...mouseWidgets },
  mark(view) {
    const { decorations: { match, selection }, settings } = contextOf(view);
    if (!match && !selection) return [];
    const matches = match && settings["enable-active-region"] ? [match] : [];
    return [
      ...matches.map(({ start, end }) => ({ start, end, style: "@match" })),
      ...selection?.().map(({ start, end }) => ({ start, end, style: "@selection" })) ?? [],
    ];
  },
};
