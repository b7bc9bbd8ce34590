/** fish's conveniences for whole commands: prefixes, suffixes, and the history of folders. */
import type { Context } from "../../core/context.ts";
import { use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import type { Direction } from "../../text/buffer.ts";
import { jobAt, processAt } from "../../text/tokens.ts";
import { markOrWord } from "../../text/words.ts";
import { Folders, noteFolder } from "../system/folders.ts";
import { motionWidgets } from "./motion.ts";

function folderOrWord(direction: Direction): Widget["run"] {
  return (context) => {
    if (context.buffer.length > 0) {
      context.behaviour = { ...context.behaviour, words: () => markOrWord };
      return use(context, motionWidgets[direction > 0 ? "forward-word" : "backward-word"]);
    }
    return changeFolderInHistory(context, direction);
  };
}

export function changeFolderInHistory(context: Context, direction: Direction): boolean {
  // This throws if the permission is missing, which `noteFolder` would keep quiet about.
  context.host.cwd();
  noteFolder(context);
  const folders = context.perEditor.get(Folders);
  const folder = folders.visited[folders.index + direction];
  if (folder === undefined) {
    return context.fail(`there is no ${direction > 0 ? "later" : "earlier"} folder`);
  }
  context.host.chdir(folder);
  folders.index += direction;
  context.screen.repaint();
  return true;
}

/** An empty line stands for the last command. */
function startFromLastCommand({ line, history }: Context): boolean {
  if (line.length > 0) return false;
  line.insert(history.newestFirst().next().value ?? "");
  return true;
}

function togglePrefix(context: Context, ...words: string[]): void {
  const { line } = context;
  const prefix = `${words.join(" ") || "sudo"} `;
  startFromLastCommand(context);
  const { cursor } = line;
  const command = processAt(line.text, cursor);
  const start = command.start + line.slice(command.start, command.end).search(/\S|$/);
  const has = line.text.startsWith(prefix, start);
  line.replace(start, has ? start + prefix.length : start, has ? "" : prefix);
  if (cursor < start) line.cursor = cursor;
  else line.cursor = Math.max(start, cursor + (has ? -prefix.length : prefix.length));
}

function toggleSuffix(context: Context, ...words: string[]): void {
  const { line } = context;
  const suffix = words.join(" ") || ` 2>&1 | ${context.host.env("PAGER") || "less"}`;
  const isRecalled = startFromLastCommand(context);
  const { cursor } = line;
  const job = jobAt(line.text, cursor);
  // A suffix such as `&` ends the job, and so reaches beyond it.
  const start = line.text.indexOf(suffix, job.end - suffix.length);
  const has = start >= 0 && start <= job.end;
  if (has) line.replace(start, start + suffix.length, "");
  else line.replace(job.end, job.end, suffix);
  if (!isRecalled) line.cursor = Math.min(cursor, line.cursor);
}

export const commandLineWidgets = {
  "toggle-prefix": widget(
    "Put the parameter, or sudo, before the command, or take it off",
    togglePrefix,
  ),
  "toggle-suffix": widget(
    "Put the parameter, or a pager, after the command, or take it off",
    toggleSuffix,
  ),
  "previous-folder-or-word": widget(
    "Move back a word; on an empty line, to the previous folder",
    folderOrWord(-1),
  ),
  "next-folder-or-word": widget(
    "Move on a word; on an empty line, to the next folder",
    folderOrWord(1),
  ),
} satisfies Widgets;
