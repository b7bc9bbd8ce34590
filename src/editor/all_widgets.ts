/** Every built-in widget. */
import type { Widget, Widgets } from "../core/widget.ts";
import { DIALECTS } from "../dialects/registry.ts";
import { completionWidgets } from "../plugins/completion/completion.ts";
import { menuWidgets } from "../plugins/completion/menu.ts";
import { argumentWidgets } from "../plugins/editing/argument.ts";
import { commandLineWidgets } from "../plugins/editing/command_line.ts";
import { controlWidgets } from "../plugins/editing/control.ts";
import { endingWidgets } from "../plugins/editing/ending.ts";
import { killWidgets } from "../plugins/editing/kill.ts";
import { macroWidgets } from "../plugins/editing/macro.ts";
import { motionWidgets } from "../plugins/editing/motion.ts";
import { overlayWidgets } from "../plugins/editing/overlays.ts";
import { transformWidgets } from "../plugins/editing/transform.ts";
import { typingWidgets } from "../plugins/editing/typing.ts";
import { historyWidgets } from "../plugins/history/browsing.ts";
import { isearchWidgets } from "../plugins/history/isearch.ts";
import { historyPagerWidgets } from "../plugins/history/pager.ts";
import { historyReferenceWidgets } from "../plugins/history/references.ts";
import { historySearchWidgets } from "../plugins/history/search.ts";
import { historyWordWidgets } from "../plugins/history/words.ts";
import { selectionWidgets } from "../plugins/selection/selection.ts";
import { suggestionWidgets } from "../plugins/suggestions/suggestions.ts";
import { expansionWidgets } from "../plugins/system/expansion.ts";
import { shellCodeWidgets } from "../plugins/system/shell_code.ts";
import { systemWidgets } from "../plugins/system/system.ts";
import { terminalWidgets } from "../plugins/system/terminal.ts";
import { viCommandWidgets } from "../plugins/vi/command_widgets.ts";
import { digraphWidgets } from "../plugins/vi/digraphs.ts";
import { viEditWidgets } from "../plugins/vi/edit_widgets.ts";
import { insertWidgets } from "../plugins/vi/insert.ts";
import { viMotionWidgets } from "../plugins/vi/motion_widgets.ts";
import { putWidgets } from "../plugins/vi/put.ts";
import { surroundWidgets } from "../plugins/vi/surround.ts";
import { visualWidgets } from "../plugins/vi/visual.ts";
import { configWidgets } from "./config_widgets.ts";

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
  "From one editor": DIALECTS.map(({ widgets = {} }) => widgets),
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
