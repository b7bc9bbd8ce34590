/** A second input under the line. */
import { TextBuffer } from "../text/buffer.ts";
import type { Context } from "./context.ts";
import type { Result } from "./widget.ts";

export class OpenField {
  keymap = "";
  /** Gives what its whole text could become. */
  complete: ((text: string) => readonly string[]) | undefined;
  submit: ((text: string) => Result) | undefined;
  onEscape: ((text: string) => Result) | undefined;
}

/** Opens a field under the line, and calls `submit` if enter closes it. */
export function ask(
  context: Context,
  label: string,
  submit: (text: string) => Result,
  keymap = "prompt",
  onEscape?: (text: string) => Result,
): void {
  Object.assign(context.perLine.get(OpenField), { keymap, submit, onEscape, complete: undefined });
  context.decorations.field = { label, buffer: new TextBuffer() };
  context.modes.push({ keymap, leave: () => context.decorations.field = undefined });
}

export function closeField(context: Context): boolean {
  return context.modes.pop(context.perLine.get(OpenField).keymap);
}
