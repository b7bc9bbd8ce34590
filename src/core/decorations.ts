import type { Range, TextBuffer } from "../text/buffer.ts";
import type { StyledLine } from "../text/style.ts";
import { plainLines, styledLines } from "../text/styled_text.ts";

/** What widgets want shown besides the line. The editor draws it after each batch of keys. */
export class Decorations {
  /** Shown under the line until the next key. */
  message: StyledLine[] | undefined;
  /** Takes the place of the prompt's last line, during a search or a count. */
  prompt: string | undefined;
  /** A second input under the line. While it is open, editing widgets act on it. */
  field: { label: string; buffer: TextBuffer } | undefined;
  /** Stands before the prompt's last line. */
  lead: (() => string) | undefined;
  /** A search match or fresh paste, marked until the next key. */
  match: Range | undefined;
  /** Where the suffix of a completion ends, and in which version of the line. */
  suffix: { version: number; end: number } | undefined;
  selection: (() => Range[]) | undefined;
  /** A lasting remark under the line, such as that a macro is being recorded. */
  note: string | undefined;
  /** Says what the keys are waiting for. */
  waiting: string | undefined;
  /** The last message of the application's. Unlike ours, it cannot give a password away. */
  applicationMessage: StyledLine[] | undefined;

  get hasMessage(): boolean {
    return !!(this.message?.length || this.prompt || this.field || this.waiting || this.note);
  }

  tell(text: string | StyledLine[], style = ""): void {
    const lines = typeof text === "string" ? styledLines(text, style) : text;
    this.message = this.applicationMessage = lines;
  }

  say(text: string, style = ""): void {
    this.message = plainLines(text, style);
  }
}
