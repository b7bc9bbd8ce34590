/** Moving about a file by the screen and by earlier jumps, and the list of keys. */
import type { StyledLine } from "../../../mod.ts";
import type { Context } from "../../core/context.ts";
import { type Widget, widget, type Widgets } from "../../core/widget.ts";
import { keyListing } from "../../dialects/shared/printing/key_list.ts";
import { literalText } from "../../keymap/input.ts";
import { named } from "../../keys/key.ts";
import { indentEnd } from "../../plugins/editing/motion.ts";
import { applyMotion } from "../../plugins/vi/grammar.ts";
import { Jumps } from "../../plugins/vi/jumps.ts";
import type { Direction } from "../../text/buffer.ts";
import { fitWidth } from "../../text/width.ts";

const WHEEL_ROWS = 3;
/** The status line, the list's own last row, and one row of the text. */
const ROWS_BESIDE_LIST = 3;

export class ViewSettings {
  numbersLines = false;
}

function onScreen(
  description: string,
  choose: (top: number, bottom: number, count: number) => number,
): Widget {
  return widget(description, (context) =>
    applyMotion(context, (buffer, count = 1) => {
      const { start, end } = context.screen.shown;
      const [top, bottom] = [
        buffer.lineNumber(start),
        buffer.lineNumber(end < buffer.length ? end - 1 : end),
      ];
      const number = Math.max(top, Math.min(bottom, choose(top, bottom, count)));
      return { position: indentEnd(buffer, buffer.lineAfter(0, number)), reach: "line" };
    }, true), "motion");
}

/** The cursor is taken along only where it would leave the screen. */
function wheel(direction: Direction): Widget["run"] {
  return ({ line, screen }) => {
    const { start, end } = screen.shown;
    const rows = direction * WHEEL_ROWS;
    if (direction > 0 ? end === line.length : start === 0) return;
    const edge = screen.rowStep(direction > 0 ? start : Math.max(start, end - 1), rows);
    if (edge !== undefined && (edge - line.cursor) * direction > 0) line.cursor = edge;
    screen.scroll(rows);
  };
}

/** What a newcomer looks for, which is listed before the rest. */
const MAIN_JOBS =
  "save save-as leave ex-command forward-search-history vi-search query-replace goto-line undo"
    .split(" ");

export async function showKeys(context: Context, rename: (job: string) => string): Promise<void> {
  const { decorations, screen, keyboard } = context;
  const all = keyListing(context, rename);
  const main = MAIN_JOBS.flatMap((job) => all.filter(({ description }) => description === job));
  const items = [...new Set([...main, ...all])];
  const width = Math.min(screen.columns >> 1, Math.max(...items.map(({ text }) => text.length)));
  const rows = items.map(({ text, description }) =>
    `${fitWidth(text, width).padEnd(width)}  ${description}`
  );
  const height = () => Math.max(1, screen.rows - ROWS_BESIDE_LIST);
  let top = 0;
  const page = (): StyledLine[] => [
    ...rows.slice(top, top + height())
      .map((row): StyledLine => [[fitWidth(row, screen.columns - 1), ""]]),
    [["up, down and space scroll; any other key goes back", "bold"]],
  ];
  while (true) {
    decorations.message = page();
    const input = await keyboard.readKey();
    const steps = {
      up: -1,
      down: 1,
      wheelup: -WHEEL_ROWS,
      wheeldown: WHEEL_ROWS,
      pageup: -height(),
      pagedown: height(),
    };
    const step = literalText(input) === " "
      ? height()
      : Object.entries(steps).find(([name]) => named(name) === input.key)?.[1];
    if (step === undefined) break;
    top = Math.max(0, Math.min(rows.length - height(), top + step));
  }
  decorations.message = undefined;
}

export const viewWidgets: Widgets = {
  "screen-top": onScreen(
    "Move to the first line on the screen",
    (top, _, count) => top + count - 1,
  ),
  "screen-middle": onScreen(
    "Move to the middle line on the screen",
    (top, bottom) => (top + bottom) >> 1,
  ),
  "screen-bottom": onScreen(
    "Move to the last line on the screen",
    (_, bottom, count) => bottom - count + 1,
  ),
  "wheel-up": widget("Scroll up a little", wheel(-1)),
  "wheel-down": widget("Scroll down a little", wheel(1)),
  "jump-back": widget(
    "Go to where an earlier jump began",
    ({ line, perLine, count }) => perLine.get(Jumps).step(line, -count),
  ),
  "jump-forward": widget(
    "Undo jump-back",
    ({ line, perLine, count }) => perLine.get(Jumps).step(line, count),
  ),
  "toggle-line-numbers": widget("Show the lines' numbers, or hide them", ({ perEditor }) => {
    const view = perEditor.get(ViewSettings);
    view.numbersLines = !view.numbersLines;
  }),
};
