/** What stands around a file's text: the status line, the row of help, and the lines' numbers. */
import type { Plugin, StyledLine, View } from "../../../mod.ts";
import { fitWidth, textWidth } from "../../text/width.ts";

/** The status line is nearer the text than any message. */
const STATUS_ORDER = -40;

export interface FileStatus {
  path: string;
  /** What is unusual in its encoding or its line ends. */
  description: string;
  isModified: boolean;
  numbersLines: boolean;
}

function statusLine(view: View, { path, description, isModified }: FileStatus): string {
  const { mode, lineNumber, column, width } = view;
  const modeName = mode === "emacs" || mode === "safe"
    ? ""
    : mode.replace(/^vi-/, "").toUpperCase();
  const right = ` ${
    [description, modeName, `${lineNumber}:${column}`].filter(Boolean).join("  ")
  } `;
  const mark = isModified ? " [+]" : "";
  const room = Math.max(0, width - right.length - mark.length - 2);
  const left = ` ${fitWidth(path.length > room ? `…${path.slice(1 - room)}` : path, room)}${mark}`;
  return left + " ".repeat(Math.max(0, width - textWidth(left) - right.length)) + right;
}

function helpLine({ isBusy, mode, selection }: View): string {
  if (isBusy) return "working; ctrl-c stops it";
  if (selection && !/^vi-(visual|select)$/.test(mode)) return "^W cut  ^C copy  ^Y paste";
  return mode.startsWith("vi-")
    ? ":w save  :q quit  / search  u undo  :set nu  F2 keys"
    : "^X^S save  ^X^C quit  ^S search  ^K cut  ^Y paste  ^_ undo  F2 keys";
}

function numberOf({ lineNumber, lineCount }: View): StyledLine[] {
  const digits = Math.max(3, `${lineCount}`.length);
  return [[[`${lineNumber} `.padStart(digits + 1), "@line-number"]]];
}

export function surround(status: () => FileStatus): Plugin {
  return {
    name: "file status",
    regions: [
      {
        place: "below",
        order: STATUS_ORDER,
        essential: true,
        render: (view) => [[[statusLine(view, status()), "@status"]]],
      },
      {
        place: "below",
        essential: true,
        // It keeps the row for messages, so that the text does not jump when one comes.
        render: (view) =>
          view.hasMessage ? [] : [[[fitWidth(helpLine(view), view.width - 1), "@hint"]]],
      },
      { place: "margin", render: (view) => status().numbersLines ? numberOf(view) : undefined },
    ],
  };
}
