/** How the list of history looks. */
import type { HistoryEntry, StyledLine } from "../../../../mod.ts";
import { markedLabel } from "../../../complete/marked_label.ts";
import type { Run } from "../../../history/runs.ts";
import { secondsNow } from "../../../history/window.ts";
import { shortDuration, shortSpan } from "../../../text/times.ts";
import { fitWidth, showControls, textWidth } from "../../../text/width.ts";
import { widthOfLine, wrapped } from "../../../text/wrapping.ts";
import { withHomeAsTilde } from "../prompt.ts";

/** On a narrower screen the line needs the room more than these do. */
const LEAST_COLUMNS = { folder: 70, duration: 45 };
const PREVIEW = { rows: 6, characters: 2000 };

function folderCell(folder: string, width: number): string {
  const shown = showControls(withHomeAsTilde(folder));
  const end = fitWidth(shown.length > width ? `…${shown.slice(1 - width)}` : shown, width);
  return `${end}${" ".repeat(width - textWidth(end))} `;
}

/** `isCut` says that the row does not show all of the line. */
export function rowOf(
  { text, time }: HistoryEntry,
  run: Run | undefined,
  { query, isCurrent, columns }: { query: string; isCurrent: boolean; columns: number },
): { row: StyledLine; isCut: boolean } {
  const when = Math.max(time, run?.time ?? 0);
  const duration = run ? shortDuration(run.milliseconds) : "";
  const folder = folderCell(run?.folder ?? "", Math.min(24, Math.max(2, columns >> 2)));
  const lead: StyledLine = [
    [isCurrent ? "❯" : " ", "@pointer"],
    [`${when > 0 ? shortSpan(secondsNow() - when) : ""}`.padStart(4), "@hint"],
    [columns < LEAST_COLUMNS.duration ? "" : duration.padStart(6), "@hint"],
    [` ${run?.status ?? ""} `.padStart(5), run?.status ? "@error" : "@hint"],
    [columns < LEAST_COLUMNS.folder ? "" : folder, "@location"],
  ];
  const room = Math.max(2, columns - 1 - widthOfLine(lead));
  const oneRow = text.slice(0, 2 * columns).replaceAll("\n", " ↵ ");
  const label = markedLabel(
    [[oneRow, isCurrent ? "@current" : ""]],
    query.replace(/\s/g, ""),
    room,
  );
  return {
    row: [...lead, ...label],
    isCut: text.includes("\n") || textWidth(showControls(oneRow)) > room,
  };
}

export function previewOf(text: string, columns: number, room: number): StyledLine[] {
  const limit = Math.min(PREVIEW.rows, room);
  const rows = text.slice(0, PREVIEW.characters).split("\n").slice(0, limit + 1)
    .flatMap((line) => wrapped([[line, ""]], Math.max(2, columns - 4)));
  if (rows.length > limit) rows.splice(limit - 1, Infinity, [["…", "@hint"]]);
  return rows.slice(0, Math.max(0, limit)).map((row) => [["  | ", "@hint"], ...row]);
}
