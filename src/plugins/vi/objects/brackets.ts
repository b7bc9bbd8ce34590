import { findUnpaired } from "../../../text/brackets.ts";
import type { TextBuffer } from "../../../text/buffer.ts";
import { isBlank } from "../../../text/characters.ts";
import { type Standing, standings } from "../strings.ts";
import type { Found, TextObject } from "./object.ts";

function inside(buffer: TextBuffer, open: number, close: number): Found {
  const start = buffer.at(open + 1) === "\n" ? open + 2 : open + 1;
  const closeLine = buffer.lineStart(close);
  const standsAlone = closeLine > open && buffer.skip(closeLine, 1, isBlank) === close;
  return { start, end: standsAlone ? closeLine : close, isExclusive: standsAlone };
}

/** The object, if only the brackets of one standing count. */
function among([opener, closer]: string, standing: Standing, mayLookAhead: boolean): TextObject {
  return (buffer, count, isOuter, selected) => {
    const standingAt = standings(buffer);
    const counts = (at: number) => standingAt(at) === standing;
    const unpaired = (from: number, direction: 1 | -1, wanted: string, nested: string) =>
      findUnpaired(buffer, from + direction, direction, wanted, nested, Infinity, counts);
    const from = selected?.start ?? buffer.cursor;
    let open: number | undefined = !selected && buffer.at(from) === opener ? from + 1 : from;
    // Outside any pair, the object is the next one.
    const looksAhead = mayLookAhead && unpaired(open, -1, opener, closer) === undefined;
    while (true) {
      open = unpaired(open, looksAhead ? 1 : -1, opener, closer);
      const close = open === undefined ? undefined : unpaired(open, 1, closer, opener);
      if (open === undefined || close === undefined) return undefined;
      const found = isOuter ? { start: open, end: close + 1 } : inside(buffer, open, close);
      const grows = !selected || isOuter || found.start < selected.start ||
        found.end > selected.end;
      if (--count <= 0 && grows) return found;
    }
  };
}

/** Brackets in a string pair only with each other, and are meant only from within it. */
export function brackets(pair: string): TextObject {
  return (buffer, ...rest) => {
    const standing = standings(buffer)(buffer.cursor);
    const within = standing === "code" ? undefined : among(pair, standing, false)(buffer, ...rest);
    return within ?? among(pair, "code", true)(buffer, ...rest) ??
      among(pair, "string", true)(buffer, ...rest);
  };
}
