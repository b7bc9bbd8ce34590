/** The vi operators that ble.sh has beyond those of every vi preset. */
import { viMotionWidgets } from "../../vi/motion_widgets.ts";
import { startOperator } from "../../vi/grammar.ts";
import { caseOperator, rewrite } from "../../vi/operators.ts";
import { extentOf } from "../../vi/region.ts";
import { type Operator, ViState } from "../../vi/state.ts";
import { indentEnd } from "../../widgets/motion.ts";
import { use, widget, type Widgets } from "../../widgets/widget.ts";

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
