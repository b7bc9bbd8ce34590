/** What each operator does to a region. */
import type { Context } from "../../core/context.ts";
import { use } from "../../core/widget.ts";
import { checkRepeat, type Range, type TextBuffer } from "../../text/buffer.ts";
import { isBlank, toggleCase } from "../../text/characters.ts";
import { columnOf, positionAtColumn } from "../../text/columns.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { indentOfLine, indentUnit, insertIndent } from "../editing/indent.ts";
import { indentEnd } from "../editing/motion.ts";
import { shareLastCopy } from "../system/clipboard.ts";
import { systemWidgets } from "../system/system.ts";
import { startInsert } from "./insert.ts";
import { linesOf, lineStarts, type Region } from "./region.ts";
import { type Content, Registers } from "./registers.ts";
import { type Operator, ViState } from "./state.ts";

/** How many columns of a wide character or a tab lie outside a block, at each end of a range. */
function overhang(line: TextBuffer, { start, end }: Range, columns?: Range): [number, number] {
  if (!columns || start === end) return [0, 0];
  return [
    Math.max(0, columns.start - columnOf(line, start)),
    Math.max(0, columnOf(line, end) - columns.end),
  ];
}

/** A block has spaces for the part of a character that it cuts through. */
function textOf(line: TextBuffer, range: Range, columns?: Range): string {
  const [before, after] = overhang(line, range, columns);
  if (!columns || before + after === 0) return line.slice(range.start, range.end);
  const start = before ? line.next(range.start) : range.start;
  const end = after ? line.previous(range.end) : range.end;
  if (start > end) return " ".repeat(columns.end - columns.start);
  return " ".repeat(before && columnOf(line, start) - columns.start) + line.slice(start, end) +
    " ".repeat(after && columns.end - columnOf(line, end));
}

function contentOf(line: TextBuffer, { shape, ranges, columns }: Region): Content {
  return { shape, text: ranges.map((range) => textOf(line, range, columns)).join("\n") };
}

/** Offers what went into a register to ctrl-y too, and for `+` and `*` to the clipboard. */
function share(
  context: Context,
  { text }: Content,
  register: string | undefined,
): Promise<boolean | void> | void {
  if (register !== "_" && text) context.perEditor.get(KillRing).add(text);
  if (register === "+" || register === "*") {
    return Promise.resolve(use(context, systemWidgets["clipboard-copy"], text));
  }
}

function cut(
  context: Context,
  region: Region,
  register: string | undefined,
): ReturnType<typeof share> {
  const { line } = context;
  const content = contentOf(line, region);
  if (content.text === "" && region.shape !== "line") return;
  context.perEditor.get(Registers).delete(register, content, region.isJump);
  for (const range of region.ranges.toReversed()) {
    const [before, after] = overhang(line, range, region.columns);
    line.replace(range.start, range.end, " ".repeat(before + after));
    line.cursor = range.start + before;
  }
  return share(context, content, register);
}

/** Rewrites ranges, given in order, as one edit: many edits of a large text would be slow. */
export function rewrite(
  line: TextBuffer,
  ranges: readonly Range[],
  change: (text: string, index: number) => string,
): void {
  const parts = ranges.map(({ start, end }, index) =>
    line.slice(ranges[index - 1]?.end ?? start, start) + change(line.slice(start, end), index)
  );
  if (ranges.length > 0) {
    line.replace(ranges[0].start, ranges[ranges.length - 1].end, parts.join(""));
  }
}

/** Inserts on a block's first line, and on leaving insert mode on its other lines too. */
export function insertDownBlock(
  context: Context,
  lineCount: number,
  column: number,
  pads: boolean,
  home?: number,
): void {
  const { line } = context;
  const top = line.lineStart();
  const place = (start: number) => {
    const position = positionAtColumn(line, start, column);
    const isShort = column < Infinity && position === line.lineEnd(start);
    return {
      start: position,
      end: position,
      missing: isShort ? column - columnOf(line, position) : 0,
    };
  };
  const first = place(top);
  line.replace(first.start, first.start, pads ? " ".repeat(first.missing) : "");
  startInsert(context, ({ text }) => {
    if (text === "" || text.includes("\n")) return;
    const { cursor } = line;
    const places = lineStarts(line, { start: top, end: line.lineAfter(top, lineCount - 1) }).slice(
      1,
    )
      .map(place).filter(({ missing }) => pads || missing === 0);
    rewrite(line, places, (_, index) => " ".repeat(places[index].missing) + text);
    line.cursor = home ?? cursor;
    context.perLine.get(ViState).insertion!.keepsCursor = home !== undefined;
  });
}

export function caseOperator(name: string, change: (text: string) => string): Operator {
  return {
    name,
    apply({ line }, region) {
      rewrite(line, region.ranges, change);
      line.cursor = region.origin;
    },
  };
}

function shift(name: string, direction: number): Operator {
  return {
    name,
    apply(context, region, { count = 1 }) {
      const { line } = context;
      const unit = indentUnit(context);
      const step = direction * count * (unit === "\t" ? line.tabWidth : unit.length);
      const starts = region.shape === "block"
        ? region.ranges.map(({ start }) => start)
        : linesOf(line, region);
      const indents = starts.filter((start) => line.lineEnd(start) > start)
        .map((start) => ({ start, end: line.skip(start, 1, isBlank) }));
      checkRepeat(step * indents.length);
      rewrite(line, indents, (_, index) => {
        const { start, end } = indents[index];
        const spaces = " ".repeat(Math.max(0, columnOf(line, end) - columnOf(line, start) + step));
        return unit === "\t" ? spaces.replaceAll(" ".repeat(line.tabWidth), unit) : spaces;
      });
      line.cursor = region.shape === "block" ? region.origin : indentEnd(line, starts[0]);
    },
  };
}

export const OPERATORS = {
  delete: {
    name: "delete",
    apply(context, region, { register }) {
      const { line } = context;
      if (line.length === 0) return;
      const shared = cut(context, region, register);
      if (region.shape === "line" && !region.keepsLine) {
        const { cursor } = line;
        line.remove(
          cursor < line.length
            ? { start: cursor, end: cursor + 1 }
            : { start: line.previous(cursor), end: cursor },
        );
        line.cursor = indentEnd(line);
      }
      // Vim counts a deletion of nothing as a step of undo.
      if (!line.undoLog.open) {
        line.undoLog.record({ at: line.cursor, removed: "", inserted: "" }, line.cursor);
      }
      return shared;
    },
  },
  change: {
    name: "change",
    apply(context, region, { register }) {
      const { line } = context;
      const isOfLines = region.shape === "line";
      const indent = isOfLines ? indentOfLine(context, region.ranges[0].start) : "";
      const shared = line.length > 0 ? cut(context, region, register) : undefined;
      if (isOfLines) insertIndent(context, indent);
      if (region.columns) {
        insertDownBlock(context, region.ranges.length, region.columns.start, false);
      } else startInsert(context);
      return shared;
    },
  },
  yank: {
    name: "yank",
    keepsText: true,
    apply(context, region, { register }) {
      const content = contentOf(context.line, region);
      context.perEditor.get(Registers).yank(register, content);
      const shared = share(context, content, register);
      if (register === undefined && context.editor.read.isDocument) shareLastCopy(context);
      return shared;
    },
  },
  "toggle-case": caseOperator("toggle-case", toggleCase),
  "lower-case": caseOperator("lower-case", (text) => text.toLowerCase()),
  "upper-case": caseOperator("upper-case", (text) => text.toUpperCase()),
  indent: shift("indent", 1),
  outdent: shift("outdent", -1),
} satisfies Record<string, Operator>;
