/** `history`, `!!` and `!$` for sh, which keeps no history of its own. */
import type { History } from "../../../mod.ts";
import { historyWords } from "../../history/references/words.ts";
import { showControls } from "../../text/width.ts";
import type { CommandResult } from "./command_reply.ts";

/** Comments, quoted text and `$!` are matched so as to be passed over. */
const REFERENCES = /\\.|'[^']*'?|"(?:\\.|[^"])*"?|(?<=^|[\s;&|(])#.*|\$!|!([!$])/g;

/** Only unquoted references in a single line are expanded. */
export function expandLastCommand(line: string, previous: string | undefined): string {
  if (line.includes("\n") || previous === undefined) return line;
  return line.replace(REFERENCES, (whole, kind?: string) => {
    if (kind === undefined) return whole;
    return kind === "!" ? previous : historyWords(previous).at(-1) ?? "";
  });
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
