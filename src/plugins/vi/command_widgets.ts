/** The widgets that shape or repeat vi commands: counts, registers, `.` and macros. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { type Result, runNamed, use, whenReady, widget, type Widgets } from "../../core/widget.ts";
import { decodeStrokes, encodeExtended, encodeStrokes } from "../../decode/strokes.ts";
import { literalText, strokesOf } from "../../keymap/input.ts";
import { ESCAPE, type Stroke } from "../../keys/key.ts";
import { isSpace, not } from "../../text/characters.ts";
import { completionWidgets } from "../completion/completion.ts";
import { controlWidgets } from "../editing/control.ts";
import { endingWidgets } from "../editing/ending.ts";
import { stopRecording } from "../editing/macro.ts";
import { typingWidgets } from "../editing/typing.ts";
import { historyWordWidgets } from "../history/words.ts";
import { awaitRest, countDigit } from "./grammar.ts";
import { insertWidgets, isInserting, leaveInsert, retype } from "./insert.ts";
import { registerContent } from "./put.ts";
import { isRegisterName, Registers } from "./registers.ts";
import { commandOf, ViMemory, ViState } from "./state.ts";

/** A macro that calls itself is a common way to run down a file, so these may nest deeply. */
const REGISTER_DEPTH_LIMIT = 10_000;

/** In a register ESC is the escape key, as in Vim, so other keys are written as CSI sequences. */
function toRegisterText(strokes: Stroke[]): string {
  return strokes.map((stroke) => {
    const bytes = encodeStrokes([stroke]);
    const isAmbiguous = bytes[0] === "\x1b" && bytes.length > 1 &&
      (bytes[1] !== "[" || bytes.length === 2);
    return isAmbiguous && typeof stroke === "number" ? encodeExtended(stroke) : bytes;
  }).join("");
}

function fromRegisterText(text: string): Stroke[] {
  return text.split(/\x1b(?!\[[\d;]*[A-HP-SZu~])/).flatMap((
    part,
  ) => [ESCAPE, ...decodeStrokes(part)]).slice(1);
}

async function record(context: Context): Promise<boolean> {
  const memory = context.perEditor.get(ViMemory);
  const { recordsInto } = memory;
  if (recordsInto !== undefined) {
    const text = toRegisterText(strokesOf(stopRecording(context) ?? []));
    context.perEditor.get(Registers).set(recordsInto, { text, shape: "character" });
    memory.recordsInto = context.decorations.note = undefined;
    return true;
  }
  const name = await readCharacter(context) ?? "";
  if (!/^[a-z\d"]$/i.test(name)) return false;
  memory.recordsInto = name;
  context.keyboard.recorder.inputs = [];
  context.decorations.note = `recording @${name}`;
  return true;
}

async function play(context: Context): Promise<boolean> {
  const memory = context.perEditor.get(ViMemory);
  const typed = await readCharacter(context);
  const name = typed === "@" ? memory.lastPlayed : typed;
  if (name === undefined) return false;
  context.keyboard.play(
    fromRegisterText(registerContent(context, name).text),
    context.count,
    REGISTER_DEPTH_LIMIT,
  );
  memory.lastPlayed = name;
  context.perLine.get(ViState).playsRegister = true;
  return true;
}

function repeatChange(context: Context): Result {
  const last = context.perEditor.get(ViMemory).lastChange;
  if (!last) return false;
  const { count, register } = commandOf(context);
  const earlier = last.command.register;
  // Repeating a put from a numbered register goes on to the next.
  const next = earlier && /[1-8]/.test(earlier) ? `${Number(earlier) + 1}` : earlier;
  const command = { count: count ?? last.command.count, register: register ?? next };
  return whenReady(last.action(context, command), (result) => {
    last.command = command;
    if (!isInserting(context)) return result;
    if (last.typed) retype(context, last.typed);
    leaveInsert(context);
  });
}

/** Goes to the end of the word under the cursor, and starts inserting. */
function insertAtWordEnd(context: Context): void {
  const { line } = context;
  line.cursor = line.skip(line.cursor, 1, not(isSpace));
  use(context, insertWidgets["vi-insert"]);
}

function completeWord(context: Context): Result {
  const { line, line: { cursor } } = context;
  const key = literalText(context.perKey.input);
  if (key !== "=") {
    insertAtWordEnd(context);
    return use(context, completionWidgets[key === "*" ? "insert-completions" : "complete"]);
  }
  line.cursor = line.skip(cursor, 1, not(isSpace));
  return whenReady(use(context, completionWidgets["possible-completions"]), (result) => {
    line.cursor = cursor;
    return result;
  });
}

export const viCommandWidgets = {
  "vi-count": widget("Add this digit to the count", countDigit, "prefix"),
  "vi-register": widget("Read the name of the register for the next command", async (context) => {
    const name = await readCharacter(context) ?? "";
    context.perLine.get(ViState).register = name;
    return isRegisterName(name) && awaitRest(context);
  }, "prefix"),
  "vi-force": widget(
    "Make the pending operator act by character, line or block, as the parameter says",
    (context, shape) => {
      const { pending } = context.perLine.get(ViState);
      if (!pending || (shape !== "character" && shape !== "line" && shape !== "block")) {
        return false;
      }
      pending.forced = shape;
      awaitRest(context);
    },
    "prefix",
  ),
  "vi-cancel": widget("Drop a half-typed command, or end visual mode", ({ modes }) => {
    if (modes.base === "vi-visual" || modes.base === "vi-select") modes.base = "vi-normal";
  }),
  "vi-repeat": widget("Repeat the last change", repeatChange),
  "vi-record": widget("Read a register and record keys into it; again, stop", record),
  "vi-play": widget("Read a register and play its keys", play),
  "vi-yank-argument": widget(
    "Append a space and the previous entry's last word, or the count's",
    (context) => {
      const { argument } = context;
      context.argument = undefined;
      use(context, insertWidgets["vi-append"]);
      use(context, typingWidgets["insert-space"]);
      context.argument = argument === undefined ? argument : argument - 1;
      return use(
        context,
        historyWordWidgets[argument === undefined ? "yank-last-arg" : "yank-nth-arg"],
      );
    },
  ),
  "vi-with-history": widget(
    "Run the first parameter if the text is one line and there is history, and otherwise the second",
    (context, withHistory = "undefined-key", otherwise = withHistory) => {
      const { line, history } = context;
      const hasHistory = history.neighbour(history.endId, -1) !== undefined;
      return runNamed(context, [
        hasHistory && line.lineEnd(0) === line.length ? withHistory : otherwise,
      ]);
    },
  ),
  "vi-at-word-end": widget(
    "Go to the end of the word, start inserting, and run the widget given as a parameter",
    (context, ...call) => {
      insertAtWordEnd(context);
      return runNamed(context, call.length > 0 ? call : ["complete"]);
    },
  ),
  "vi-complete": widget(
    "Complete the word under the cursor: with * into all matches, with = as a list",
    completeWord,
  ),
  "vi-exit-or-accept": widget(
    "End the input on an empty line, and otherwise submit it",
    (context) =>
      use(
        context,
        context.line.length === 0 ? endingWidgets["end-of-input"] : controlWidgets["accept-line"],
      ),
  ),
} satisfies Widgets;
