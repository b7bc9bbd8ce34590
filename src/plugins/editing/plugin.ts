import type { OwnPlugin } from "../../core/own_plugin.ts";
import { argumentWidgets } from "./argument.ts";
import { markBrackets } from "./brackets.ts";
import { commandLineWidgets } from "./command_line.ts";
import { controlWidgets } from "./control.ts";
import { desktopWidgets } from "./desktop.ts";
import { endingWidgets } from "./ending.ts";
import { killWidgets } from "./kill.ts";
import { macroWidgets } from "./macro.ts";
import { motionWidgets } from "./motion.ts";
import { overlayWidgets } from "./overlays.ts";
import { transformWidgets } from "./transform.ts";
import { typingWidgets } from "./typing.ts";

/** Moving, typing, killing and changing text, counts, macros, and ending the line. */
export const editing: OwnPlugin = {
  name: "editing",
  ownWidgets: {
    ...motionWidgets,
    ...typingWidgets,
    ...killWidgets,
    ...desktopWidgets,
    ...transformWidgets,
    ...commandLineWidgets,
    ...argumentWidgets,
    ...macroWidgets,
    ...overlayWidgets,
    ...controlWidgets,
    ...endingWidgets,
  },
  mark: markBrackets,
};
