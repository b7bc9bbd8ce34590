/** Every built-in widget. It is a third of the library, and is loaded when a key first needs it. */
import { DIALECT_WIDGETS } from "../dialects/widgets.ts";
import { viCommandWidgets } from "../vi/command_widgets.ts";
import { digraphWidgets } from "../vi/digraphs.ts";
import { viEditWidgets } from "../vi/edit_widgets.ts";
import { afterViKey } from "../vi/grammar.ts";
import { insertWidgets } from "../vi/insert.ts";
import { viMotionWidgets } from "../vi/motion_widgets.ts";
import { putWidgets } from "../vi/put.ts";
import { surroundWidgets } from "../vi/surround.ts";
import { visualWidgets } from "../vi/visual.ts";
import { argumentWidgets } from "../widgets/argument.ts";
import { commandLineWidgets } from "../widgets/command_line.ts";
import { completionWidgets, offerCompletions } from "../widgets/completion.ts";
import type { ViWidgets } from "../widgets/context.ts";
import { controlWidgets } from "../widgets/control.ts";
import { endingWidgets } from "../widgets/ending.ts";
import { expansionWidgets } from "../widgets/expansion.ts";
import { historyWidgets } from "../widgets/history.ts";
import { historyPagerWidgets } from "../widgets/history_pager.ts";
import { historyReferenceWidgets } from "../widgets/history_references.ts";
import { historySearchWidgets } from "../widgets/history_search.ts";
import { historyWordWidgets } from "../widgets/history_words.ts";
import { isearchWidgets } from "../widgets/isearch.ts";
import { killWidgets } from "../widgets/kill.ts";
import { macroWidgets } from "../widgets/macro.ts";
import { menuWidgets } from "../widgets/menu.ts";
import { motionWidgets } from "../widgets/motion.ts";
import { overlayWidgets } from "../widgets/overlays.ts";
import { selectionWidgets } from "../widgets/selection.ts";
import { shellCodeWidgets } from "../widgets/shell_code.ts";
import { suggestionWidgets } from "../widgets/suggestions.ts";
import { systemWidgets } from "../widgets/system.ts";
import { terminalWidgets } from "../widgets/terminal.ts";
import { transformWidgets } from "../widgets/transform.ts";
import { typingWidgets } from "../widgets/typing.ts";
import type { Widget, Widgets } from "../widgets/widget.ts";
import { configWidgets } from "./config_widgets.ts";
import { supplyWidgets } from "./widget_table.ts";

/** The built-in widgets, under the headings of the reference. */
export const WIDGET_FAMILIES: Record<string, Widgets[]> = {
  "Moving": [motionWidgets],
  "Typing and deleting": [typingWidgets],
  "Killing and selecting": [killWidgets, selectionWidgets],
  "Changing text": [transformWidgets, commandLineWidgets],
  "History": [
    historyWidgets,
    isearchWidgets,
    historySearchWidgets,
    historyWordWidgets,
    historyReferenceWidgets,
    historyPagerWidgets,
    overlayWidgets,
  ],
  "Completion and suggestions": [completionWidgets, menuWidgets, suggestionWidgets],
  "Counts and macros": [argumentWidgets, macroWidgets],
  "Lines and modes": [controlWidgets, endingWidgets],
  "The terminal": [terminalWidgets],
  "The system": [expansionWidgets, systemWidgets, shellCodeWidgets],
  "Config": [configWidgets],
  "From one editor": DIALECT_WIDGETS,
  "vi": [
    viMotionWidgets,
    insertWidgets,
    viEditWidgets,
    putWidgets,
    visualWidgets,
    surroundWidgets,
    digraphWidgets,
    viCommandWidgets,
  ],
};

export const ALL_WIDGETS: ReadonlyMap<string, Widget> = new Map(
  Object.values(WIDGET_FAMILIES).flat().flatMap((widgets) => Object.entries(widgets)),
);

const vi: ViWidgets = {
  count: viCommandWidgets["vi-count"],
  openBelow: insertWidgets["vi-open-below"],
  wordEnd: viMotionWidgets["vi-word-end"],
  wordBackward: viMotionWidgets["vi-word-backward"],
  afterKey: afterViKey,
};

supplyWidgets({ widgets: ALL_WIDGETS, vi, offerCompletions });
