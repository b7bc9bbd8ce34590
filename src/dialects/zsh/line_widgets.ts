/** zsh's widgets that take the line as a whole, or run others. */
import type { Context } from "../../core/context.ts";
import { readCharacter } from "../../core/dialogue.ts";
import { ask } from "../../core/field.ts";
import { type Result, runCall, runNamed, widget, type Widgets } from "../../core/widget.ts";
import { ALT, characterOf, normalize } from "../../keys/key.ts";
import { unknownName } from "../../keys/spelling.ts";
import { dropSuffix } from "../../plugins/completion/suffix.ts";
import { startNegativeCount } from "../../plugins/editing/argument.ts";
import { killTo } from "../../plugins/editing/kill.ts";
import { PushedLines } from "../../plugins/history/browsing.ts";
import { changeSettings } from "../../settings/settings.ts";
import { between, type Range } from "../../text/buffer.ts";
import { columnOf } from "../../text/columns.ts";
import { singleQuoted } from "../../text/tokens.ts";
import { showControls } from "../../text/width.ts";
import { ZSH_NAMES } from "./names.ts";

class LastCommand {
  name = "";
}

function quoteRange({ line }: Context, { start, end }: Range): void {
  line.replace(start, end, singleQuoted(line.slice(start, end)));
  line.setMark(start, true);
}

function executeNamed(context: Context, name: string): Result {
  const { widgets } = context.editor;
  if (!ZSH_NAMES.has(name) && !widgets.has(name)) {
    throw unknownName("widget", name, ZSH_NAMES.keys());
  }
  if (!name.endsWith("named-cmd")) context.perEditor.get(LastCommand).name = name;
  return runCall(context, ZSH_NAMES.call(name));
}

function describeCursor({ line, decorations }: Context): void {
  const { cursor, length } = line;
  const character = line.at(cursor);
  const code = character.codePointAt(0);
  const what = code === undefined
    ? "the end"
    : `${showControls(character)} (${code}, 0x${code.toString(16)})`;
  decorations.say(
    `${what} at ${cursor + 1} of ${length + 1}, column ${columnOf(line, cursor)}`,
    "",
  );
}

async function waitForSmallLetter(context: Context): Promise<void> {
  context.screen.bell();
  context.decorations.say("press a lowercase key to continue");
  // Escape and ctrl-c give no character, and also end the wait.
  while (/^\P{Ll}/u.test(await readCharacter(context) ?? ""));
  context.decorations.message = undefined;
}

export const zshLineWidgets = {
  "quote-line": widget(
    "Put the text in single quotes",
    (context) => quoteRange(context, between(0, context.line.length)),
  ),
  "quote-region": widget(
    "Put the text between cursor and mark in single quotes",
    (context) => quoteRange(context, between(context.line.mark, context.line.cursor)),
  ),
  "kill-buffer": widget("Kill all of the text", (context) => {
    context.buffer.cursor = 0;
    killTo(context, context.buffer.length);
  }),
  "push-line": widget("Put the text aside until the next line starts", ({ line, perEditor }) => {
    perEditor.get(PushedLines).lines.push({ text: line.text, cursor: line.cursor });
    line.replace(0, line.length, "");
  }),
  "get-line": widget("Insert the text that was last put aside", ({ line, perEditor }) => {
    const pushed = perEditor.get(PushedLines).lines.pop();
    return pushed !== undefined && line.insert(pushed.text);
  }),
  "self-insert-unmeta": widget(
    "Insert the key's character, without its alt",
    ({ buffer, perKey: { input: { key } } }) => {
      const character = typeof key === "number" ? characterOf(normalize(key & ~ALT)) : undefined;
      return character !== undefined && buffer.insert(character.replace("\r", "\n"));
    },
  ),
  "neg-argument": widget(
    "Start a negative count",
    (context) => context.argument === undefined && startNegativeCount(context),
    "prefix",
  ),
  "submit-suggestion": widget("Take the suggestion, and submit the line", (context) => {
    runNamed(context, ["accept-suggestion"]);
    return runNamed(context, ["accept-line"]);
  }),
  "switch-suggestions": widget(
    "Turn suggestions on or off, as a parameter says, or else the other way",
    ({ settings }, state) => {
      const shows = state ? state === "on" : !settings["show-suggestions"];
      changeSettings(settings, { "show-suggestions": shows });
    },
  ),
  "what-cursor-position": widget(
    "Show the character under the cursor, and where it is",
    describeCursor,
  ),
  "describe-key-briefly": widget(
    "Read a key, and show the name of its widget",
    async (context) => (await import("./describe_key.ts")).describeKey(context),
  ),
  "auto-suffix-remove": widget(
    "Remove the slash or space that a completion has just added",
    (context) => dropSuffix(context),
  ),
  "auto-suffix-retain": widget(
    "Keep the slash or space that a completion has just added, whatever comes next",
    ({ decorations }) => void (decorations.suffix = undefined),
  ),
  "vi-caps-lock-panic": widget("Ignore all keys up to a small letter", waitForSmallLetter),
  "execute-named-cmd": widget(
    "Ask for a widget's name, and run it",
    (context) => ask(context, "execute: ", (name) => executeNamed(context, name.trim())),
  ),
  "execute-last-named-cmd": widget("Run the widget that was last run by name", (context) => {
    const { name } = context.perEditor.get(LastCommand);
    return name !== "" && executeNamed(context, name);
  }),
} satisfies Widgets;
