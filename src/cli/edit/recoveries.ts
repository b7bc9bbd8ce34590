import type { TextBuffer } from "../../text/buffer.ts";
import type { Change } from "../../text/undo.ts";
import { removeCopy } from "./copies.ts";

/** The copies whose text has been taken into the buffer, from where undo may take it out again. */
export class Recoveries {
  #taken: { path: string; change: Change | undefined }[] = [];

  /** To be called while the change that brought the text in is still open. */
  add(path: string, { undoLog }: TextBuffer): void {
    undoLog.keepApart();
    this.#taken.push({ path, change: undoLog.open });
  }

  /** Those that have not been undone, oldest first. Each has replaced the text of the one before. */
  inForce({ undoLog: { done, open } }: TextBuffer): string[] {
    return this.#taken
      .filter(({ change }) => !change || change === open || done.includes(change))
      .map(({ path }) => path);
  }

  /** Removes the copy that the buffer's text came from, once that text is saved or declined. */
  settle(line: TextBuffer): void {
    const path = this.inForce(line).at(-1);
    if (path) removeCopy(path);
    this.forget();
  }

  forget(): void {
    this.#taken = [];
  }
}
