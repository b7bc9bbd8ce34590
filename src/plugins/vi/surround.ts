/** `ys`, `cs` and `ds`: adding, changing and deleting the pair around some text. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { type Result, widget, type Widgets } from "../../core/widget.ts";
import { findUnpaired } from "../../text/brackets.ts";
import type { Range, TextBuffer } from "../../text/buffer.ts";
import { isBlank, isSpace } from "../../text/characters.ts";
import { findCharacter, indentEnd } from "../editing/motion.ts";
import { awaitRest, startOperator } from "./grammar.ts";
import { bracketPair, textObject } from "./objects.ts";
import { rewrite } from "./operators.ts";
import { change, type Operator, ViState } from "./state.ts";

/** An opening bracket asks for a space inside each side. */
function delimiters(name: string): [string, string] {
  const [open, close] = bracketPair(name) ?? [name, name];
  return "([{".includes(name) ? [`${open} `, ` ${close}`] : [open, close];
}

/** Made anew for each `ys`, so that it asks for its pair once and `.` does not ask again. */
function surrounding(): Operator {
  let name: string | undefined;
  return {
    name: "surround",
    async apply(context, { ranges, shape }) {
      const { line } = context;
      if (!(name ??= await readCharacter(context))) return false;
      const [open, close] = delimiters(name);
      const trimmed = ranges.map(({ start, end }) => {
        const first = shape === "line" ? indentEnd(line, start) : start;
        return { start: first, end: Math.max(first, line.skip(end, -1, isSpace)) };
      });
      rewrite(line, trimmed, (text) => open + text + close);
      line.cursor = trimmed[0].start;
    },
  };
}

/** The two delimiters that `name` picks around the cursor. */
function pairAround(line: TextBuffer, name: string, count: number): [Range, Range] | undefined {
  let open, close;
  const pair = bracketPair(name);
  if (pair || "\"'`".includes(name)) {
    const found = textObject(name)!(line, pair ? count : 2, pair !== undefined);
    [open, close] = [found?.start, found && found.end - 1];
  } else {
    open = findCharacter(line, line.next(line.cursor), name, -1, line.lineStart());
    close = open === undefined
      ? open
      : findUnpaired(line, open + 1, 1, name, "\0", line.lineEnd() - open);
  }
  if (open === undefined || close === undefined) return undefined;
  const trims = "([{".includes(name);
  const first = trims ? line.skip(open + 1, 1, isBlank) : open + name.length;
  const last = trims ? Math.max(first, line.skip(close, -1, isBlank)) : close;
  return [{ start: open, end: first }, { start: last, end: close + name.length }];
}

async function replacePair(context: Context, deletes: boolean): Promise<boolean | void> {
  context.perLine.get(ViState).pending = undefined;
  context.modes.pop("vi-operator");
  const old = await readCharacter(context);
  const name = old && !deletes ? await readCharacter(context) : "";
  if (!old || name === undefined) return false;
  return await change(context, ({ line }, { count = 1 }) => {
    const pair = pairAround(line, old, count);
    if (!pair) return false;
    rewrite(line, pair, (_, side) => deletes ? "" : delimiters(name)[side]);
    line.cursor = pair[0].start;
  });
}

function surround(context: Context, job?: string): Result {
  const { pending } = context.perLine.get(ViState);
  const after = job ?? pending?.operator.name;
  if (after === "delete" || after === "change") return replacePair(context, after === "delete");
  if (after !== "yank" || !pending) return startOperator(context, surrounding());
  pending.operator = surrounding();
  awaitRest(context);
}

export const surroundWidgets = {
  "vi-surround": widget(
    "After y, surround text with a pair; after c, change the pair; after d, delete it. A parameter can say add, change or delete",
    surround,
  ),
} satisfies Widgets;
