/** `history` and history references for sh, which has neither. */
import type { History, LineEditor } from "../../../mod.ts";
import { accessTo } from "../../editor/command_access.ts";
import { expandHistory, LastUsed } from "../../history/references/expand.ts";
import { type HistorySyntax, USUAL_HISTORY_SYNTAX } from "../../keymap/history_syntax.ts";
import { ShellCode } from "../../plugins/system/shell_code.ts";
import { showControls } from "../../text/width.ts";
import type { CommandResult } from "./command_reply.ts";
import type { NotToRun } from "./drivers/driver.ts";

/** To those who use sh, a `!` is plain text. So only an unquoted `!!` or `!$` begins a reference. */
const SPARING_SYNTAX: HistorySyntax = {
  ...USUAL_HISTORY_SYNTAX,
  plain: /\\.|"(?:\\.|[^"])*"?|\$!|!(?![!$])/y,
};

/** The line with its references expanded. A text of several lines is left alone, as it may hold a here-document. */
export function expandForSh(typed: string, editor: LineEditor): [string] | NotToRun {
  const { history, host, perEditor } = accessTo(editor).parts;
  let isOnlyPrinted = false;
  try {
    const line = typed.includes("\n") ? typed : expandHistory(typed, {
      history,
      end: history.endId,
      ownLines: perEditor.get(ShellCode).linesRun,
      syntax: SPARING_SYNTAX,
      host,
      lastUsed: perEditor.get(LastUsed),
      onPrint: () => isOnlyPrinted = true,
    });
    if (line !== typed) editor.print(line);
    if (!isOnlyPrinted) return [line];
    history.add(line);
    return { toCorrect: "" };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { toCorrect: typed, reason: showControls(error.message) };
  }
}

export function listHistory(history: History, [count]: string[]): CommandResult {
  if (count !== undefined && !/^\d+$/.test(count)) {
    return { status: 2, output: [], errors: [`history: ${showControls(count)}: not a number`] };
  }
  const lines = Array.from(
    history,
    ({ text }, index) => `${`${index + 1}`.padStart(5)}  ${showControls(text)}`,
  );
  const first = count === undefined ? 0 : Math.max(0, lines.length - Number(count));
  return { status: 0, output: lines.slice(first), errors: [] };
}
