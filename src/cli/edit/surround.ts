/** What stands around a file's text: the status line, the row of help, and the lines' numbers. */
import type { LiveLine, Plugin, StyledLine, View } from "../../../mod.ts";
import { fitWidth, textWidth } from "../../text/width.ts";
import type { Desk } from "./desk.ts";
import { helpRow } from "./help.ts";

/** The status line is nearer the text than any message. */
const STATUS_ORDER = -40;

function statusLine(view: View, { files, file, file: { path, saving } }: Desk): string {
  const { mode, lineNumber, column, width } = view;
  const modeName = mode === "emacs" || mode === "safe"
    ? ""
    : mode.replace(/^vi-/, "").toUpperCase();
  const { description } = saving.document;
  const readOnly = file.isReadOnly && !description.includes("read-only") && "read-only";
  const right = ` ${
    [description, readOnly, modeName, `${lineNumber}:${column}`].filter(Boolean).join("  ")
  } `;
  const mark = (saving.isModified(true) ? " [+]" : "") +
    (files.length > 1 ? ` (${files.indexOf(file) + 1} of ${files.length})` : "");
  const room = Math.max(0, width - right.length - mark.length - 2);
  const left = ` ${fitWidth(path.length > room ? `…${path.slice(1 - room)}` : path, room)}${mark}`;
  return left + " ".repeat(Math.max(0, width - textWidth(left) - right.length)) + right;
}

function numberOf({ lineNumber, lineCount }: View): StyledLine[] {
  const digits = Math.max(3, `${lineCount}`.length);
  return [[[`${lineNumber} `.padStart(digits + 1), "@line-number"]]];
}

export function surround(desk: Desk, line: () => LiveLine): Plugin {
  /** Going through all the bindings would take longer than the rest of a key. */
  const helpRows = new Map<string, string>();
  const helpLine = ({ isBusy, width, selection }: View) => {
    if (isBusy) return fitWidth("working; ctrl-c stops it", width - 1);
    const state = `${line().mode} ${width} ${!selection}`;
    if (!helpRows.has(state)) helpRows.set(state, helpRow(line(), width - 1));
    return helpRows.get(state)!;
  };
  return {
    name: "file status",
    trusted: true,
    widgets: {
      "re-read-init-file": async ({ next }) => {
        const succeeded = await next();
        helpRows.clear();
        return succeeded;
      },
    },
    regions: [
      {
        place: "below",
        order: STATUS_ORDER,
        essential: true,
        render: (view) => [[[statusLine(view, desk), "@status"]]],
      },
      {
        place: "below",
        essential: true,
        // It keeps the row for messages, so that the text does not jump when one comes.
        render: (view) => view.hasMessage ? [] : [[[helpLine(view), "@hint"]]],
      },
      { place: "margin", render: (view) => desk.numbersLines ? numberOf(view) : undefined },
    ],
  };
}
