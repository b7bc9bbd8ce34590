/** What a REPL gives its editor: a highlighter and some history. */
import type { Span } from "../../mod.ts";

const STYLES = ["green", "cyan", "yellow"];

export function highlight(text: string): Span[] {
  return Array.from(
    text.matchAll(/(^\S+)|(-\S+)|(".*?")/g),
    ({ 0: whole, 1: command, 2: option, index }) => ({
      start: index,
      end: index + whole.length,
      style: STYLES[command ? 0 : option ? 1 : 2],
    }),
  );
}

export const history = Array.from(
  { length: 1000 },
  (_, index) => `git commit -m "change ${index}" --all`,
);
