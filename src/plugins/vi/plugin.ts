import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { viCommandWidgets } from "./command_widgets.ts";
import { digraphWidgets } from "./digraphs.ts";
import { viEditWidgets } from "./edit_widgets.ts";
import { afterViKey } from "./grammar.ts";
import { insertWidgets } from "./insert.ts";
import { viMotionWidgets } from "./motion_widgets.ts";
import { putWidgets } from "./put.ts";
import { surroundWidgets } from "./surround.ts";
import { visualWidgets } from "./visual.ts";

/** Vim's motions, objects and operators, and the grammar that joins them. */
export const vi: OwnPlugin = {
  name: "vi",
  ownWidgets: {
    ...viMotionWidgets,
    ...insertWidgets,
    ...viEditWidgets,
    ...putWidgets,
    ...visualWidgets,
    ...surroundWidgets,
    ...digraphWidgets,
    ...viCommandWidgets,
  },
  on: {
    start: (line) => afterViKey(contextOf(line), true),
    key: (line, succeeded) => afterViKey(contextOf(line), succeeded),
  },
};
