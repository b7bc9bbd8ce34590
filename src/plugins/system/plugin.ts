import { contextOf } from "../../core/line_handles.ts";
import type { OwnPlugin } from "../../core/own_plugin.ts";
import { SuspendRequest } from "../editing/ending.ts";
import { expansionWidgets } from "./expansion.ts";
import { noteFolder } from "./folders.ts";
import { shellCodeWidgets } from "./shell_code.ts";
import { systemWidgets } from "./system.ts";
import { terminalWidgets } from "./terminal.ts";

/** Widgets that reach beyond the line: the terminal, files and other programs. */
export const system: OwnPlugin = {
  name: "system",
  ownWidgets: { ...terminalWidgets, ...expansionWidgets, ...systemWidgets, ...shellCodeWidgets },
  on: {
    start: (line) => noteFolder(contextOf(line)),
    end(line): void {
      const { perLine, screen } = contextOf(line);
      if (perLine.get(SuspendRequest).isMade) screen.suspendAfterLine();
    },
  },
};
