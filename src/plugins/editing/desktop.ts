/** Copy, cut and paste as desktop programs have them: on the clipboard, and on the line if nothing is selected. */
import type { Context } from "../../core/context.ts";
import { endSelection, keepSelection, select, selectionOf } from "../../core/selection.ts";
import { use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Range } from "../../text/buffer.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { insertPasted, shareLastCopy, textFromTool } from "../system/clipboard.ts";
import { endingWidgets } from "./ending.ts";
import { save } from "./kill.ts";

function cursorsLine({ line }: Context): Range {
  return { start: line.lineStart(), end: Math.min(line.length, line.lineEnd() + 1) };
}

function copy(context: Context): boolean {
  const { line, perEditor, editor: { keymaps, read } } = context;
  const selected = selectionOf(context);
  const { start, end } = selected ?? cursorsLine(context);
  if (start === end) return false;
  perEditor.get(KillRing).add(line.slice(start, end));
  // At a prompt, the next ctrl-c has to interrupt.
  if (read.isDocument && keymaps.family.rules.keepsCopiedSelection) keepSelection(context);
  else select(context, undefined);
  if (read.isDocument) context.decorations.say(selected ? "copied" : "copied the line");
  shareLastCopy(context);
  return true;
}

function cut(context: Context): boolean {
  const selected = selectionOf(context);
  const text = context.line.remove(selected ?? cursorsLine(context));
  if (text === "") return false;
  // Lines that are cut one after another are pasted together.
  if (selected) context.perEditor.get(KillRing).add(text);
  else save(context, text, 1);
  shareLastCopy(context);
  return true;
}

async function paste(context: Context): Promise<boolean | void> {
  const { settings, perEditor } = context;
  const outside = settings["share-clipboard"] ? await textFromTool(context) : undefined;
  const text = outside || perEditor.get(KillRing).current;
  return text
    ? insertPasted(context, text)
    : context.fail("nothing has been copied here; the terminal's own key pastes from elsewhere");
}

function toEdge(edge: keyof Range): Widget["run"] {
  return (context) => {
    const range = endSelection(context);
    if (range) context.line.cursor = range[edge];
    return range !== undefined;
  };
}

export const desktopWidgets = {
  "select-all": widget(
    "Select all of the text",
    (context) => select(context, { start: 0, end: context.line.length }),
  ),
  "selection-start": widget(
    "Stop selecting, and move to where the selection began",
    toEdge("start"),
  ),
  "selection-end": widget("Stop selecting, and move to where the selection ended", toEdge("end")),
  "copy-text": widget("Copy the selection, or else the cursor's line, to the clipboard too", copy),
  "cut-text": widget("Cut the selection, or else the cursor's line, to the clipboard too", cut),
  "paste-text": widget(
    "Insert the system's clipboard if a tool can read it, or else the last kill",
    paste,
  ),
  "copy-or-interrupt": widget(
    "Copy the selection; with none, abandon the line",
    (context) => selectionOf(context) ? copy(context) : use(context, endingWidgets["interrupt"]),
  ),
} satisfies Widgets;
