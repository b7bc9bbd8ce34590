/** Putting a register's text back. */
import type { Context } from "../../core/context.ts";
import { type Result, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { checkRepeat, repeated, type TextBuffer } from "../../text/buffer.ts";
import { columnOf, positionAtColumn } from "../../text/columns.ts";
import { KillRing } from "../../text/kill_ring.ts";
import { textWidth } from "../../text/width.ts";
import { indentEnd } from "../editing/motion.ts";
import { LastSearch } from "../history/search.ts";
import { systemWidgets } from "../system/system.ts";
import { operate } from "./grammar.ts";
import { OPERATORS } from "./operators.ts";
import { type Content, Registers } from "./registers.ts";
import { change, type Operator } from "./state.ts";
import { isSelecting, takeSelection } from "./visual.ts";

export function registerContent({ perEditor }: Context, name: string | undefined): Content {
  const text = name === "/"
    ? perEditor.get(LastSearch).text
    : name === undefined
    ? perEditor.get(KillRing).current
    : undefined;
  const content = perEditor.get(Registers).get(name) ??
    (text || name === "_" ? { text: text ?? "", shape: "character" } : undefined);
  if (!content) throw new Error(`nothing is in register ${name ?? '"'}`);
  return content;
}

function putBlock(line: TextBuffer, at: number, text: string, count: number): void {
  const pieces = text.split("\n");
  const width = pieces.reduce((widest, piece) => Math.max(widest, textWidth(piece)), 0);
  const column = columnOf(line, at);
  if (count > 1) checkRepeat(text.length * count);
  for (let index = 0, start = line.lineStart(at); index < pieces.length; index++) {
    const position = positionAtColumn(line, start, column);
    const isAtEnd = position === line.lineEnd(start);
    const padded = pieces[index] + " ".repeat(width - textWidth(pieces[index]));
    const lead = " ".repeat(isAtEnd ? column - columnOf(line, position) : 0);
    line.replace(
      position,
      position,
      lead + repeated(padded, count - 1) + (isAtEnd ? pieces[index] : padded),
    );
    start = line.lineEnd(position) + 1;
    if (start > line.length && index + 1 < pieces.length) {
      line.replace(line.length, line.length, "\n");
    }
  }
  line.cursor = at;
}

/** Left by a put, so that `vi-yank-pop` can replace it. */
class Put {
  constructor(readonly start: number, readonly end: number) {}
}

function put(context: Context, { text, shape }: Content, count: number, isAfter: boolean): void {
  const { line } = context;
  if (shape === "line") {
    const at = isAfter ? line.lineEnd() : line.lineStart();
    line.replace(at, at, repeated(isAfter ? `\n${text}` : `${text}\n`, count));
    line.cursor = indentEnd(line, isAfter ? at + 1 : at);
    return;
  }
  const at = isAfter ? line.step(line.cursor, 1, line.lineEnd()) : line.cursor;
  if (shape === "block") return putBlock(line, at, text, count);
  if (text === "") return line.undoLog.record({ at, removed: "", inserted: "" }, line.cursor);
  line.replace(at, at, repeated(text, count));
  context.perKey.forNext = new Put(at, line.cursor);
  line.cursor = text.includes("\n") ? at : line.previous(line.cursor);
}

/** `p` swaps the selection with the register; `P` leaves the register as it is. */
function replacing(keepsRegister: boolean): Operator {
  return {
    name: "put",
    apply(context, region, { count = 1, register }) {
      const { line } = context;
      const content = registerContent(context, register);
      const { start } = region.ranges[0];
      const isLines = region.shape === "line";
      const cutting = { count, register: keepsRegister ? "_" : undefined };
      OPERATORS.delete.apply(context, isLines ? { ...region, keepsLine: true } : region, cutting);
      line.cursor = start;
      if (isLines || content.shape === "line") {
        const lines = repeated(`${content.text}\n`, count);
        line.insert(isLines ? lines.slice(0, -1) : `\n${lines}`);
        line.cursor = indentEnd(line, isLines ? start : start + 1);
      } else if (
        region.shape === "block" && content.shape === "character" && !content.text.includes("\n")
      ) {
        putBlock(line, start, region.ranges.map(() => content.text).join("\n"), count);
        line.cursor = line.previous(start + content.text.length * count);
      } else put(context, content, count, false);
    },
  };
}

function putting(isAfter: boolean): Widget["run"] {
  return (context, manner): Result => {
    if (isSelecting(context)) {
      return operate(context, replacing(!isAfter), takeSelection(context), false);
    }
    return change(context, (context, { count = 1, register }) => {
      if (register !== "+" && register !== "*") {
        const { line, line: { length } } = context;
        const content = registerContent(context, register);
        put(context, content, count, isAfter);
        if (manner !== "past" || content.shape === "block") return;
        if (content.shape === "line") {
          line.cursor = line.lineAfter(line.cursor, count * content.text.split("\n").length);
        } else if (content.text.includes("\n")) line.cursor += line.length - length;
        else line.cursor = line.next(line.cursor);
        return;
      }
      const { line } = context;
      if (isAfter) line.cursor = line.step(line.cursor, 1, line.lineEnd());
      return use(context, systemWidgets["clipboard-paste"]);
    });
  };
}

export const putWidgets = {
  "vi-put-after": widget(
    "Put a register's text after the cursor, or in place of the selection",
    putting(true),
  ),
  "vi-put-before": widget("Put a register's text before the cursor", putting(false)),
  "vi-yank-pop": widget("Replace the text just put with the kill before it", (context) => {
    const { line, perKey: { fromPrevious: previous } } = context;
    if (!(previous instanceof Put)) return false;
    const ring = context.perEditor.get(KillRing);
    ring.rotate();
    line.remove(previous);
    put(context, { text: ring.current ?? "", shape: "character" }, 1, false);
  }),
} satisfies Widgets;
