/** Commenting lines in and out. */
import type { Line } from "../../../mod.ts";
import type { Language } from "./languages.ts";

function commentedOut(lines: string[], [before, after]: Language["comment"]): string[] {
  const margin = lines.reduce((least, text) => Math.min(least, text.search(/\S/) >>> 0), Infinity);
  const end = after ? ` ${after}` : "";
  return lines.map((text) =>
    /\S/.test(text) ? `${text.slice(0, margin)}${before} ${text.slice(margin)}${end}` : text
  );
}

/** Nothing unless the line is a comment. */
function uncommented(text: string, [before, after = ""]: Language["comment"]): string | undefined {
  const body = after ? text.trim() : text.trimStart();
  if (!body.startsWith(before) || !body.slice(before.length).endsWith(after)) return undefined;
  const inner = body.slice(before.length, body.length - after.length).replace(/^ /, "");
  return text.slice(0, text.search(/\S/)) + (after ? inner.replace(/ $/, "") : inner);
}

/** Acts on the selected lines, or else on a count of them from the cursor's. Empty ones stay as they are. */
export function toggleComments(line: Line, marks: Language["comment"]): false | void {
  const { content, cursor, selection, count, mode } = line;
  const start = content.lineStart(selection?.start ?? cursor);
  const last = selection
    ? selection.end - 1
    : content.startOfLine(content.lineNumber(cursor) + Math.max(0, count - 1));
  const end = content.lineEnd(last);
  const lines = content.slice(start, end).split("\n");
  const without = lines.map((text) => /\S/.test(text) ? uncommented(text, marks) : text);
  const [, closing] = marks;
  if (closing && without.includes(undefined) && lines.some((text) => text.includes(closing))) {
    return line.fail(`a comment cannot hold another, and there is a ${closing} here`);
  }
  const changed = without.includes(undefined) ? commentedOut(lines, marks) : without as string[];
  const text = changed.join("\n");
  if (text !== lines.join("\n")) line.replace(text, start, end);
  if (selection && !mode.startsWith("vi-")) {
    line.selection = { start, end: Math.max(end, selection.end) + text.length - (end - start) };
  } else if (selection) {
    line.selection = undefined;
    line.cursor = start;
  } else {
    const growth = changed[0].length - lines[0].length;
    const ending = marks[1] ? Math.sign(growth) * (marks[1].length + 1) : 0;
    line.cursor = Math.max(start, Math.min(cursor + growth - ending, start + changed[0].length));
  }
}
