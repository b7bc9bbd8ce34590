/** A program that draws the line itself shows its text and its cursor, and nothing more of the editor. */
import type { Context } from "../core/context.ts";
import { setMode } from "../core/modes.ts";
import { type Widget, widget } from "../core/widget.ts";
import type { Output } from "./streams.ts";

/** `muted` is how `mute-stream`, which inquirer writes to, says that it drops what it is given. */
export function isSeen(output: Output | null | undefined): boolean {
  return !!output && (output as { muted?: unknown }).muted !== true;
}

/** Whether the next key's meaning depends on a search, a field, a selection or a menu. */
export function isInDrawnMode({ decorations, modes, ending }: Context): boolean {
  const { prompt, field, selection } = decorations;
  // A count has a prompt too, but it is part of one command, as an operator is.
  const isSearching = prompt !== undefined && !modes.has("argument");
  return !ending && (isSearching || !!field || !!selection || modes.has("menu"));
}

export const LEAVE_DRAWN_MODES: Widget = widget("Leave a mode that nobody sees", (context) => {
  const { base } = context.modes;
  setMode(context, base === "vi-visual" || base === "vi-select" ? "vi-normal" : base);
  context.decorations.selection = undefined;
});
