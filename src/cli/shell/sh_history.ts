/** `history` and history references for sh, which has neither. */
import type { History } from "../../../mod.ts";
import type { ShellLink } from "../../editor/shell_link.ts";
import { showControls } from "../../text/width.ts";
import type { CommandResult } from "./command_reply.ts";
import type { NotToRun } from "./drivers/driver.ts";

/** To those who use sh, a `!` is plain text. So only an unquoted `!!` or `!$` begins a reference. */
const SPARING_SYNTAX = { plain: /\\.|"(?:\\.|[^"])*"?|\$!|!(?![!$])/y };

/** The line with its references expanded. A text of several lines is left alone, as it may hold a here-document. */
export function expandForSh(typed: string, link: ShellLink): [string] | NotToRun {
  const { editor } = link;
  let isOnlyPrinted = false;
  try {
    const line = typed.includes("\n")
      ? typed
      : link.expandHistory(typed, SPARING_SYNTAX, () => isOnlyPrinted = true);
    if (line !== typed) editor.print(line);
    if (!isOnlyPrinted) return [line];
    editor.history.add(line);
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
