/** Gives a real fish keyline's history in place of its own, for as long as a bound script runs. */
import type { Context } from "../../../core/context.ts";
import type { HistoryEntry } from "../../../history/entries.ts";
import { functionsUsedBy } from "../../../plugins/system/shell_code.ts";
import { firstFew } from "../../../text/sequences.ts";
import { fishSingleQuoted } from "../../../text/tokens.ts";
import { Definitions } from "./definitions.ts";

const LENT_ENTRIES = 10_000;
const TEXT_LABEL = "- cmd: ";

/** fish reads a history only from its data folder. A link there leaves no text behind if it is killed. */
const LINKING = String.raw`
set -g __keyline_link $__fish_user_data_dir/{$fish_history}_history
command ln -sf -- $__keyline_history $__keyline_link
function __keyline_unlink --on-event fish_exit
    command rm -f -- $__keyline_link
end
`;

/** As fish would write it back: it drops the blanks at the start. */
function textInFile({ text }: HistoryEntry): string {
  return text.toWellFormed().replaceAll("\0", "").replaceAll("\\", "\\\\").replaceAll("\n", "\\n")
    .trimStart();
}

function asFishFile(newestFirst: HistoryEntry[]): string {
  // fish hides an entry that is dated after its own start.
  const now = Math.floor(Date.now() / 1000);
  return newestFirst.toReversed()
    .map((entry) => `${TEXT_LABEL}${textInFile(entry)}\n  when: ${Math.min(entry.time, now)}\n`)
    .join("");
}

function missingFrom(file: string, entries: HistoryEntry[]): Set<string> {
  const kept = new Set(
    file.split("\n")
      .filter((line) => line.startsWith(TEXT_LABEL))
      .map((line) => line.slice(TEXT_LABEL.length).trim()),
  );
  const missing = entries.filter((entry) => !kept.has(textInFile(entry).trim()));
  return new Set(missing.map(({ text }) => text));
}

/**
 * fzf has a second fish run `builtin history`, which must then see ours too. Any other fish that a
 * script starts may be interactive, and keeps the user's own.
 */
function sharesWithChildren({ perEditor, host }: Context, source: string): boolean {
  const sourceOf = (name: string) => perEditor.get(Definitions).find(name, host)?.source;
  return [source, ...functionsUsedBy(source, sourceOf)]
    .some((code) => /\bbuiltin\s+history\b/.test(code));
}

/** `run` gets the code by which fish takes the history. What the script deletes there is deleted here. */
export async function withLentHistory(
  context: Context,
  source: string,
  run: (takingHistory: string) => Promise<void>,
): Promise<void> {
  const { host, history } = context;
  const entries = firstFew(history.entriesNewestFirst(), LENT_ENTRIES);
  const lent = asFishFile(entries);
  const scope = sharesWithChildren(context, source) ? "--export" : "--unexport";
  const returned = await host.withTempFile(lent, (path) =>
    run([
      `set -g __keyline_history ${fishSingleQuoted(path)}`,
      `set -g ${scope} fish_history keyline_$fish_pid`,
      LINKING,
    ].join("\n")));
  if (returned === lent) return;
  for (const text of missingFrom(returned, entries)) await history.delete(text);
}
