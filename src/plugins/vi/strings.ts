/** Tells the brackets of code from those in strings, as Vim does. */
import type { TextBuffer } from "../../text/buffer.ts";

export type Standing = "code" | "string" | "escaped";

/** A line with an odd number of double quotes has no strings, since nobody can say where they are. */
function standingsOf(line: string): (column: number) => Standing {
  const escaped = new Set<number>();
  const quotes: number[] = [];
  for (const { 0: text, index } of line.matchAll(/\\.|'[^\\]'|"/g)) {
    if (text === '"') quotes.push(index);
    else escaped.add(index + 1);
  }
  const inString = new Uint8Array(line.length);
  for (let at = 0; quotes.length % 2 === 0 && at < quotes.length; at += 2) {
    inString.fill(1, quotes[at] + 1, quotes[at + 1]);
  }
  return (column) => escaped.has(column) ? "escaped" : inString[column] ? "string" : "code";
}

/** Gives where a position stands. It reads a line once for all its positions in a row. */
export function standings(buffer: TextBuffer): (position: number) => Standing {
  let [start, end] = [0, -1];
  let ofColumn = standingsOf("");
  return (position) => {
    if (position < start || position > end) {
      [start, end] = [buffer.lineStart(position), buffer.lineEnd(position)];
      ofColumn = standingsOf(buffer.slice(start, end));
    }
    return ofColumn(position - start);
  };
}
