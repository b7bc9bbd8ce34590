/** The line on a terminal that knows no escape sequences: text is echoed, and can only be rubbed out. */
import { TextBuffer } from "../text/buffer.ts";
import { textWidth } from "../text/width.ts";
import type { OpenLineOptions } from "./line.ts";

export class DumbLine {
  buffer: TextBuffer = new TextBuffer();

  constructor(private readonly options: OpenLineOptions) {}

  /** Takes the characters of one key. */
  type(sequence: string): void {
    if (sequence === "\x7f" || sequence === "\b") this.#rubOut();
    else if (/^[\0-\x08\n-\x1f]/.test(sequence)) this.press(sequence);
    else this.insert(sequence);
  }

  /** Does what Node does for a key. */
  press(sequence: string): void {
    const { options, buffer: { text } } = this;
    if (sequence === "\x03") options.actions.interrupt();
    else if (sequence === "\x04") options.actions.close();
    else if (sequence === "\r" || sequence === "\n") {
      options.onAccept(text);
      this.drop();
      options.onLine(text);
    }
  }

  insert(text: string): void {
    this.buffer.insert(text);
    if (text !== "") this.options.write(text);
  }

  showPrompt(): void {
    this.options.write(this.options.prompt());
  }

  /** Leaves the line on the screen, and opens an empty one. */
  drop(): void {
    this.options.write("\r\n");
    this.buffer = new TextBuffer();
  }

  #rubOut(): void {
    const { buffer, buffer: { cursor } } = this;
    const removed = buffer.remove({ start: cursor - buffer.at(cursor, -1).length, end: cursor });
    if (removed !== "") this.options.write("\b \b".repeat(textWidth(removed)));
  }
}
