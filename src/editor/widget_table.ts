/** The built-in widgets: those of plain editing from the start, and the rest when a key needs them. */
import type { Binding } from "../keymap/binding.ts";
import type { Context, ViWidgets } from "../widgets/context.ts";
import { controlWidgets } from "../widgets/control.ts";
import { endingWidgets } from "../widgets/ending.ts";
import { historyWidgets } from "../widgets/history.ts";
import { killWidgets } from "../widgets/kill.ts";
import { motionWidgets } from "../widgets/motion.ts";
import { suggestionWidgets } from "../widgets/suggestions.ts";
import { typingWidgets } from "../widgets/typing.ts";
import {
  type Widget,
  widget,
  type WidgetKind,
  type Widgets,
  WidgetTable,
} from "../widgets/widget.ts";
import { WIDGET_NAMES } from "./widget_names.ts";

/** These run no other widget than each other, outside vi's modes. */
const BASIC: Widgets = {
  ...motionWidgets,
  ...typingWidgets,
  ...killWidgets,
  ...historyWidgets,
  ...endingWidgets,
  ...suggestionWidgets,
  "accept-line": controlWidgets["accept-line"],
};

const BASIC_WIDGETS = new Set<Widget | undefined>(Object.values(BASIC));

/** What all_widgets.ts adds. */
export interface Supply {
  widgets: ReadonlyMap<string, Widget>;
  vi: ViWidgets;
  offerCompletions(context: Context): void;
}

function notLoaded(): never {
  throw new Error("this widget has not been loaded");
}

const NOT_LOADED = widget("", notLoaded);

export const VI_WIDGETS: ViWidgets = {
  count: NOT_LOADED,
  openBelow: NOT_LOADED,
  wordEnd: NOT_LOADED,
  wordBackward: NOT_LOADED,
  afterKey() {},
};

let supply: Supply | undefined;

export function supplyWidgets(given: Supply): void {
  supply = given;
  Object.assign(VI_WIDGETS, given.vi);
}

/** Until a widget is loaded, it is in the table with only its name and kind, so that keys can be bound to it. */
export function builtInWidgets(): WidgetTable {
  if (supply) return new WidgetTable(supply.widgets);
  const table = new WidgetTable();
  table.isWhole = false;
  for (const [kind, names] of Object.entries(WIDGET_NAMES)) {
    const standIn = kind === "other" ? NOT_LOADED : widget("", notLoaded, kind as WidgetKind);
    for (const name of names.split(" ")) table.set(name, standIn);
  }
  for (const name in BASIC) table.set(name, BASIC[name]);
  return table;
}

/** Gives a table all its widgets. It waits only if they have yet to be loaded. */
export function completeWidgets(table: WidgetTable): Promise<void> | undefined {
  if (table.isWhole) return undefined;
  if (supply) return void table.fillIn(supply.widgets);
  return import("./all_widgets.ts").then(({ ALL_WIDGETS }) => table.fillIn(ALL_WIDGETS));
}

/** Whether a binding can run on a table that is not whole. A parameter may name another widget. */
export function isBasic({ calls, setsMode }: Binding, table: WidgetTable): boolean {
  for (let index = 0; index < calls.length; index++) {
    const { widget, args } = calls[index];
    if (!BASIC_WIDGETS.has(table.get(widget))) return false;
    if (args.length > 0 && args.some((word) => table.has(word))) return false;
  }
  return setsMode === undefined && !table.hasReplacements;
}

/** The table must be whole. */
export function offerCompletions(context: Context): void {
  supply!.offerCompletions(context);
}
