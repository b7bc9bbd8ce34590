/** Putting text in, and taking it out without killing it. */
import type { Context } from "../../core/context.ts";
import {
  type Result,
  use,
  whenReady,
  type Widget,
  widget,
  type Widgets,
} from "../../core/widget.ts";
import { encodeLegacy } from "../../decode/strokes.ts";
import { type Input, literalText, TEXT } from "../../keymap/input.ts";
import { CTRL, PASTE, SPACE } from "../../keys/key.ts";
import { between, type Direction, repeated } from "../../text/buffer.ts";
import { isBlank } from "../../text/characters.ts";
import { Chips } from "../../text/chips.ts";
import { graphemes } from "../../text/graphemes.ts";
import { dropSuffix } from "../completion/suffix.ts";
import { deleteSelected } from "../selection/selection.ts";
import { hideSuggestion } from "../suggestions/suggestions.ts";
import { expandAbbreviation, hasAbbreviations } from "./abbreviations.ts";
import { endingWidgets } from "./ending.ts";
import { breakLine, dedentCloser, indentAfter, indentOfLine, insertIndent } from "./indent.ts";
import { killTo } from "./kill.ts";
import { wordTarget } from "./motion.ts";
import { isInEmptyPair, typePaired } from "./pairs.ts";

/** A run up to this long is undone as if typed key by key; a longer one is a paste. */
const TYPED_RUN_LIMIT = 256;

class Typing {
  overwrites = false;
}

function typeCharacter(context: Context, character: string): Promise<void> | void {
  const { buffer, settings } = context;
  if (settings["close-brackets"] && !context.editor.isSecret && typePaired(buffer, character)) {
    return;
  }
  const overwrites = context.perLine.get(Typing).overwrites && buffer.at(buffer.cursor) !== "\n";
  buffer.replace(buffer.cursor, overwrites ? buffer.next(buffer.cursor) : buffer.cursor, character);
  // Even at the end of the line, where nothing is replaced, each character is undone alone.
  if (overwrites) buffer.undoLog.keepApart();
  if (character === ")" || character === "]" || character === "}") dedentCloser(context);
  if (!" ;|&<>)".includes(character) || !hasAbbreviations(context)) return;
  buffer.undoLog.commit();
  return whenReady(expandAbbreviation(context), () => {});
}

function type(context: Context, typed: string): Promise<void> | void {
  const { buffer, count } = context;
  if (count < 0 && context.behaviour.negativeCountTypesAhead) {
    const { cursor } = buffer;
    buffer.insert(repeated(typed, -count));
    buffer.cursor = cursor;
  }
  const text = repeated(typed, count);
  const isOnePiece = text.length > TYPED_RUN_LIMIT || count > 1;
  if (isOnePiece && !context.perLine.get(Typing).overwrites) return context.buffer.insert(text);
  let rest = text;
  for (const character of graphemes(text)) {
    const expanding = typeCharacter(context, character);
    rest = rest.slice(character.length);
    if (expanding) {
      return expanding.then(() => context.perKey.isOver ? undefined : type(context, rest));
    }
    if (context.argument === undefined) context.buffer.undoLog.commit();
  }
}

/** The text of a paste. Terminals send its line ends as CR. */
function pastedText({ text }: Input): string {
  return text.replace(/\r\n?/g, "\n");
}

/** What a typing widget should insert for its key: text, or nothing for a control key. */
export function typedText(input: Input): string {
  if (input.key === PASTE) return pastedText(input);
  if (input.key === TEXT && input.text >= " ") return input.text;
  const text = input.key === (SPACE | CTRL) ? "" : literalText(input) ?? "";
  return text < " " && text !== "\t" || text === "\x7f" ? "" : text;
}

/** What goes into the line for a paste, once the application has had its say. */
export function textForPaste(
  context: Context,
  text: string,
): string {
  const { editor, features, perEditor, decorations } = context;
  if (editor.isSecret) return text.replace(/\n+$/, "");
  const answer = decorations.field ? text : features.onPaste?.(text) ?? text;
  if (typeof answer !== "string" && typeof answer.label !== "string") {
    context.fail("onPaste returns text, { label } or nothing, and cannot be async");
    return text;
  }
  return typeof answer === "string"
    ? answer
    : perEditor.get(Chips).add(answer.label, answer.text ?? text);
}

function paste(context: Context): void {
  const { buffer } = context;
  const text = textForPaste(context, pastedText(context.perKey.input));
  deleteSelected(context);
  const start = buffer.cursor;
  buffer.insert(text);
  buffer.setMark(start);
  if (buffer === context.line) context.decorations.match = between(start, buffer.cursor);
}

function selfInsert(context: Context): Result {
  const { input } = context.perKey;
  if (input.key === PASTE) return paste(context);
  const text = typedText(input);
  if (text === "") return false;
  if (context.modes.top) deleteSelected(context);
  if (context.decorations.suffix) dropSuffix(context, text[0]);
  if (text.length === 1 && context.argument === undefined) return typeCharacter(context, text);
  return type(context, text);
}

/** In scripts whose marks are typed one by one, from Hebrew to Khmer, backspace takes them so. */
function finalMark(cluster: string): string | undefined {
  return /^[\u0590-\u109f\u1780-\u17ff]./s.test(cluster) ? [...cluster].at(-1) : undefined;
}

export function deleteCharacters(
  context: Context,
  direction: Direction,
  countKills: boolean = context.behaviour.countedDeleteKills,
): boolean {
  const { buffer, count } = context;
  if (context.modes.top && !context.behaviour.markSelects && deleteSelected(context)) return true;
  const target = buffer.step(buffer.cursor, direction * count);
  if (target === buffer.cursor) return false;
  if (direction * count === -1 && context.settings["close-brackets"] && isInEmptyPair(buffer)) {
    return buffer.remove({ start: target, end: buffer.cursor + 1 }) !== "";
  }
  const lastMark = direction * count === -1 && buffer.cursor - target > 1 &&
    finalMark(buffer.slice(target, buffer.cursor));
  if (lastMark) {
    return buffer.remove({ start: buffer.cursor - lastMark.length, end: buffer.cursor }) !== "";
  }
  if (context.argument !== undefined && countKills) {
    const { mark } = buffer;
    killTo(context, target);
    buffer.setMark(mark);
  } else if (
    target < buffer.cursor && context.perLine.get(Typing).overwrites &&
    buffer.cursor < buffer.length
  ) {
    buffer.replace(target, buffer.cursor, " ".repeat(Math.abs(count)));
    buffer.cursor = target;
  } else if (target < buffer.cursor) buffer.replace(target, buffer.cursor, "");
  else buffer.replace(buffer.cursor, target, "");
  if (context.behaviour.deletingHidesSuggestion) hideSuggestion(context);
  return true;
}

function deleteWords(direction: Direction): Widget["run"] {
  return (context, rule) => {
    const { buffer } = context;
    return buffer.remove(between(buffer.cursor, wordTarget(context, direction, rule))) !== "";
  };
}

export const typingWidgets = {
  "self-insert": widget("Insert the key's character", selfInsert, "typing"),
  "self-insert-not-first": widget(
    "Insert the key's character, unless the cursor is at the start",
    (context) => context.buffer.cursor === 0 || selfInsert(context),
  ),
  "insert": widget("Insert the text given as a parameter", (context, ...words) => {
    context.buffer.insert(repeated(words.join(" "), context.count));
  }),
  "insert-space": widget(
    "Insert a space without expanding an abbreviation",
    ({ buffer }) => buffer.insert(" "),
  ),
  "tab-insert": widget("Insert a tab", ({ buffer, count }) => buffer.insert(repeated("\t", count))),
  "quoted-insert": widget("Insert the next key as it is, control keys too", async (context) => {
    const input = await context.keyboard.readKey();
    const { key } = input;
    const text = literalText(input) ?? (typeof key === "string" ? key : encodeLegacy(key));
    return text !== undefined && context.buffer.insert(repeated(text, context.count));
  }),
  "bracketed-paste": widget("Insert a paste as one piece, without acting on it", paste),
  "insert-newline": widget("Start a new line, indented, without submitting", (context) => {
    const expanding = deleteSelected(context) || expandAbbreviation(context);
    return whenReady(expanding, () => breakLine(context));
  }),
  "insert-line-under": widget("Open a new line under this one", (context) => {
    const { buffer } = context;
    const end = buffer.cursor = buffer.lineEnd();
    const indent = indentAfter(context, end);
    buffer.insert("\n");
    insertIndent(context, indent);
  }),
  "insert-line-over": widget("Open a new line over this one", (context) => {
    const { buffer } = context;
    const start = buffer.cursor = buffer.lineStart();
    const indent = indentOfLine(context, start);
    buffer.replace(start, start, "\n");
    buffer.cursor = start;
    insertIndent(context, indent);
  }),
  "copy-previous-word": widget(
    "Insert a copy of the word before the cursor",
    (context, rule) => {
      const { buffer } = context;
      buffer.insert(buffer.slice(wordTarget(context, -1, rule), buffer.cursor));
      return buffer.cursor > 0;
    },
  ),
  "overwrite-mode": widget("Switch between inserting and overwriting", ({ perLine, argument }) => {
    const typing = perLine.get(Typing);
    typing.overwrites = argument === undefined ? !typing.overwrites : argument > 0;
  }),
  "expand-abbreviation": widget("Expand the abbreviation before the cursor", expandAbbreviation),
  "delete-char": widget("Delete the character under the cursor", (context) => {
    // In Readline the terminal's end-of-file key ends an empty line, whatever it is bound to.
    const endsInput = context.behaviour.deleteKeyEndsInput && context.line.length === 0 &&
      literalText(context.perKey.input) === "\x04";
    return endsInput ? use(context, endingWidgets["end-of-input"]) : deleteCharacters(context, 1);
  }),
  "backward-delete-char": widget(
    "Delete the character before the cursor",
    (context) => deleteCharacters(context, -1),
  ),
  "delete-or-exit": widget(
    "Delete the character under the cursor; on an empty line, end the input",
    (context) =>
      context.line.length === 0 && !context.decorations.field
        ? use(context, endingWidgets["end-of-input"])
        : deleteCharacters(context, 1),
  ),
  "forward-backward-delete-char": widget(
    "Delete the character under the cursor; at the end, the one before it",
    (context) => deleteCharacters(context, context.buffer.cursor < context.buffer.length ? 1 : -1),
  ),
  "delete-horizontal-space": widget(
    "Delete the spaces and tabs around the cursor",
    ({ buffer }) => {
      buffer.remove(
        between(buffer.skip(buffer.cursor, -1, isBlank), buffer.skip(buffer.cursor, 1, isBlank)),
      );
    },
  ),
  "delete-word": widget("Delete to the end of the next word", deleteWords(1)),
  "backward-delete-word": widget("Delete to the start of the previous word", deleteWords(-1)),
  "clear-line": widget("Empty the buffer, without saving it in the kill ring", ({ buffer }) => {
    buffer.replace(0, buffer.length, "");
  }),
} satisfies Widgets;
