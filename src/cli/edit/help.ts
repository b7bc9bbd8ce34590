/** The row of help and the page of it, both made from the bindings that are in force. */
import type { Line, LiveLine, StyledLine } from "../../../mod.ts";
import { fitWidth } from "../../text/width.ts";
import { commandFor, howTo, isVi, keyFor, shortly } from "./key_names.ts";

/** What it is called; the widgets that do it, with `;` between; and vi's command for it. */
type Job = [name: string, widgets: string, command?: string];

const QUIT = "leave;close-file";
const SEARCH = "vi-search;find;forward-search-history";
const UNDO = "vi-undo;undo";
const PASTE = "vi-put-after;paste-text;yank";
const COPY = "vi-yank;copy-text;copy-region-as-kill";
const CUT = "vi-delete;cut-text;kill-selection;kill-region";

const ROW: Job[] = [
  ["commands", "vi-normal-mode"],
  ["save", "save", "w"],
  ["quit", QUIT, "q"],
  ["insert", "vi-insert"],
  ["search", SEARCH],
  ["cut", "cut-text"],
  ["cut line", "kill-line"],
  ["paste", PASTE],
  ["undo", UNDO],
];
const SELECTION_ROW: Job[] = [
  ["cut", CUT],
  ["copy", COPY],
  ["paste", PASTE],
  ["indent", "indent"],
  ["comment", "comment-lines"],
];
const HELP: Job = ["help", "help"];

const PAGE: Job[] = [
  ["save", "save", "w"],
  ["save under a new name", "save-as", "saveas"],
  ["quit", QUIT, "q"],
  ["start typing", "vi-insert"],
  ["stop typing, for commands", "vi-normal-mode"],
  ["undo", UNDO],
  ["redo", "redo;vi-redo"],
  ["select", "vi-visual-character;select forward-char"],
  ["select all", "select-all"],
  ["cut", CUT],
  ["copy", COPY],
  ["paste", PASTE],
  ["comment lines in or out", "comment-lines"],
  ["search", SEARCH],
  ["go to the next match", "find-next;vi-search-again"],
  ["replace text", "query-replace;query-replace all", "%s/OLD/NEW/g"],
  ["replace by a pattern", "query-replace-regexp;query-replace-regexp all"],
  ["go to a line", "goto-line", "NUMBER"],
  ["show line numbers", "toggle-line-numbers", "set nu"],
  ["open another file", "open-file", "e NAME"],
  ["choose among open files", "list-files", "ls"],
  ["list every key", "show-bindings"],
];
const ADVICE = [
  "Drag the mouse or double click to select. Tab and shift-tab indent a selection.",
  "Unsaved text is copied as you go, and offered again after a crash.",
];
const GAP = "  ";
/** The status line, the page's own last row, and one row of the text. */
const ROWS_BESIDE_PAGE = 3;

function keysFor(line: LiveLine, [, widgets, command]: Job): string | undefined {
  return command && isVi(line) && commandFor(line, command) || keyFor(line, ...widgets.split(";"));
}

export function leavingHint(line: LiveLine): string {
  return [howTo(line, "save", "w", "saves"), howTo(line, "leave close-file", "q", "quits")]
    .filter(Boolean).join(", ");
}

/** What does not fit is left out, but never the key for more help. */
export function helpRow(line: LiveLine, width: number): string {
  const isInVi = isVi(line);
  const jobs = line.selection ? SELECTION_ROW : isInVi ? ROW : ROW.slice(1);
  const [help = "", ...items] = [HELP, ...jobs].map((job) => {
    const keys = keysFor(line, job);
    return keys && `${shortly(keys)} ${job[0]}`;
  });
  const row = () => [...items, help].filter(Boolean).join(GAP);
  while (items.length > 0 && row().length > width) items.pop();
  return fitWidth(row(), width);
}

function pageRows(line: LiveLine, width: number): StyledLine[] {
  const entries = PAGE.map((job) => [keysFor(line, job), job[0]])
    .filter((entry): entry is string[] => entry[0] !== undefined);
  const [keysWidth, nameWidth] = [0, 1].map((column) =>
    Math.max(0, ...entries.map((entry) => entry[column].length)) + GAP.length
  );
  const height = Math.ceil(
    entries.length / (2 * (keysWidth + nameWidth) - GAP.length <= width ? 2 : 1),
  );
  const rows = entries.slice(0, height).map((_, row) =>
    entries.filter((_, index) => index % height === row).flatMap((
      [keys, name],
      column,
    ): StyledLine => [
      [keys.padEnd(keysWidth), "@note"],
      [column === 0 && row + height < entries.length ? name.padEnd(nameWidth) : name, ""],
    ])
  );
  const advice = ADVICE.flatMap((text) =>
    text.match(new RegExp(`\\S.{0,${Math.max(0, width - 1)}}(?= |$)`, "g")) ?? []
  );
  return [...rows, [], ...advice.map((text): StyledLine => [[text, ""]])];
}

export async function showHelp(line: Line, width: number, height: number): Promise<void> {
  const rows = pageRows(line, width - 1);
  const room = Math.max(1, height - ROWS_BESIDE_PAGE);
  for (let top = 0; top < rows.length; top += room) {
    const hasMore = top + room < rows.length;
    const note = hasMore ? "space shows more; any other key goes back" : "any key goes back";
    line.message([...rows.slice(top, top + room), [[note, "@note"]]]);
    if (await line.readKey() !== "space") break;
  }
  line.message([]);
}
