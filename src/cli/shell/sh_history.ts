/** `history` and history references for sh, which has neither. */
import type { History } from "../../../mod.ts";
import { shellDialectOf } from "../../dialects/finding.ts";
import { expandHistory, LastUsed } from "../../history/references/expand.ts";
import { type HistorySyntax, USUAL_HISTORY_SYNTAX } from "../../keymap/history_syntax.ts";
import { denoHost } from "../../platform/deno/host.ts";
import { showControls } from "../../text/width.ts";
import type { EditorParts } from "../../widgets/context.ts";
import { ShellCode } from "../../widgets/shell_code.ts";
import type { CommandResult } from "./command_reply.ts";

/** To those who use sh, a `!` is plain text. So only an unquoted `!!` or `!$` begins a reference. */
const SPARING_SYNTAX: HistorySyntax = {
  ...USUAL_HISTORY_SYNTAX,
  plain: /\\.|"(?:\\.|[^"])*"?|\$!|!(?![!$])/y,
};

/** What the user's own shell would expand. */
function syntaxOfUser(): HistorySyntax | undefined {
  const dialect = shellDialectOf(denoHost);
  if (dialect?.name === "fish") return undefined;
  return dialect?.name === "tcsh" ? dialect.names.manner!.behaviour.historySyntax : SPARING_SYNTAX;
}

/** tcsh takes the backslash off `\!` even in quotes, where sh would keep it. */
function withoutBangEscapes(line: string): string {
  return line.replace(
    /\\.|('[^']*'|"(?:\\.|[^"])*")/gs,
    (whole, quoted?: string) => quoted?.replaceAll("\\!", "!") ?? whole,
  );
}

export interface Expanded {
  line: string;
  /** The same as sh is to read it. */
  code: string;
  /** Set by `:p`. */
  isOnlyPrinted: boolean;
}

/**
 * A text of several lines is left alone, as it may hold a here-document.
 *
 * @throws {RangeError} If a reference fails.
 */
export function expandEntered(typed: string, { history, host, perEditor }: EditorParts): Expanded {
  const syntax = syntaxOfUser();
  let isOnlyPrinted = false;
  const line = !syntax || typed.includes("\n") ? typed : expandHistory(typed, {
    history,
    end: history.endId,
    ownLines: perEditor.get(ShellCode).linesRun,
    syntax,
    host,
    lastUsed: perEditor.get(LastUsed),
    onPrint: () => isOnlyPrinted = true,
  });
  const isInCsh = syntax !== undefined && syntax !== SPARING_SYNTAX;
  return { line, code: isInCsh ? withoutBangEscapes(line) : line, isOnlyPrinted };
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
