/** Asking and telling the user something in the middle of a widget. */
import { literalText } from "../keymap/input.ts";
import { plainLines } from "../text/styled_text.ts";
import type { Context } from "./context.ts";

/** Waits for a key, and gives its character; nothing for escape, ctrl-c or a function key. */
export async function readCharacter({ keyboard }: Context): Promise<string | undefined> {
  const text = literalText(await keyboard.readKey());
  return text === "\x1b" || text === "\x03" || text === "" ? undefined : text;
}

/** Backspace, ctrl-g, ctrl-c and escape. */
const WAYS_TO_DECLINE = "\x7f\x07\x03\x1b";

/** Shows a question, and waits for one of the characters that answer it. Those in `no` give "". */
export async function choose(
  context: Context,
  question: string,
  yes: string,
  no: string,
): Promise<string> {
  context.decorations.say(question, "@question");
  while (true) {
    const answer = literalText(await context.keyboard.readKey());
    if (answer === undefined || !`${yes}${no}${WAYS_TO_DECLINE}`.includes(answer)) continue;
    context.decorations.message = undefined;
    return yes.includes(answer) ? answer : "";
  }
}

export function printAbove({ screen }: Context, text: string): void {
  screen.print(plainLines(text));
}
