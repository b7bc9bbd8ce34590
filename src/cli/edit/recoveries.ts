import type { Content, TextEdit } from "../../../mod.ts";
import { removeCopy } from "./copies.ts";

interface Recovery {
  path: string;
  /** The whole text, before the copy's was taken and after. */
  before: string;
  after: string;
  edits: TextEdit[];
  isInForce: boolean;
}

/** Undo and redo show as edits that put one whole text in the place of the other. */
function catchUp(recovery: Recovery): void {
  const { before, after, edits } = recovery;
  for (const { at, removed, inserted } of edits.splice(0)) {
    // In an empty file, one step of undo also holds what was typed straight after.
    if (at === 0 && removed === before && inserted.startsWith(after)) recovery.isInForce = true;
    else if (at === 0 && inserted === before && removed.startsWith(after)) {
      recovery.isInForce = false;
    }
  }
}

/** The copies whose text has been taken into the buffer, from where undo may take it out again. */
export class Recoveries {
  #taken: Recovery[] = [];
  #recording = new AbortController();

  /** To be called just before the text is replaced with `after`. */
  add(path: string, content: Content, after: string): void {
    const before = content.slice(0, content.length);
    const edits = content.record(this.#recording.signal);
    this.#taken.push({ path, before, after, edits, isInForce: true });
  }

  /** Those that have not been undone, oldest first. Each has replaced the text of the one before. */
  inForce(): string[] {
    this.#taken.forEach(catchUp);
    return this.#taken.filter(({ isInForce }) => isInForce).map(({ path }) => path);
  }

  /** Removes the copy that the buffer's text came from, once that text is saved or declined. */
  settle(): void {
    const path = this.inForce().at(-1);
    if (path) removeCopy(path);
    this.forget();
  }

  forget(): void {
    this.#taken = [];
    this.#recording.abort();
    this.#recording = new AbortController();
  }
}
