/** The vi operators that ble.sh has beyond those of every vi preset. */
import { use, widget, type Widgets } from "../../core/widget.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { startOperator } from "../../plugins/vi/grammar.ts";
import { viMotionWidgets } from "../../plugins/vi/motion_widgets.ts";
import { caseOperator, rewrite } from "../../plugins/vi/operators.ts";
import { extentOf } from "../../plugins/vi/region.ts";
import { type Operator, ViState } from "../../plugins/vi/state.ts";

const FOLD_WIDTH = 80;

const rot13 = caseOperator("rot13", (text) =>
  text.replace(
    /[a-z]/gi,
    (letter) => String.fromCharCode(letter.charCodeAt(0) + (letter.toLowerCase() < "n" ? 13 : -13)),
  ));

function fill(paragraph: string): string {
  const [indent] = /^[ \t]*/.exec(paragraph)!;
  const lines: string[] = [];
  for (const word of paragraph.trim().split(/\s+/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && joined.length < FOLD_WIDTH) lines[lines.length - 1] = joined;
    else lines.push(indent + word);
  }
  return lines.join("\n");
}

function fold(keepsCursor: boolean, cursor: number): Operator {
  return {
    name: "fold",
    apply({ line }, region) {
      const { start, end } = extentOf(region);
      const lines = { start: line.lineStart(start), end: line.lineEnd(end) };
      rewrite(line, [lines], (text) => text.replace(/.+(\n.+)*/g, fill));
      line.cursor = keepsCursor ? Math.min(cursor, line.length) : indentEnd(line);
    },
  };
}

export const bleOperatorWidgets: Widgets = {
  "vi-rot13": widget(
    "Turn each letter of the selection, motion or text object half way round the alphabet",
    (context) => startOperator(context, rot13),
    "operator",
  ),
  "rot13-or-search": widget(
    "After vi-rot13, take the whole line; after another operator, search backwards",
    (context) =>
      context.perLine.get(ViState).pending?.operator === rot13
        ? startOperator(context, rot13)
        : use(context, viMotionWidgets["vi-search"]),
  ),
  "vi-fold": widget(
    "Fill the lines of the selection, motion or text object to 80 columns",
    (context, manner) => startOperator(context, fold(manner === "in-place", context.line.cursor)),
    "operator",
  ),
};
