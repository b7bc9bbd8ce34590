/** One replacement, with enough to reverse it. */
export interface Edit {
  at: number;
  removed: string;
  inserted: string;
  /** Where the marks were that it has moved or deleted. */
  marks?: [name: string, position: number][];
}

/** The edits that one undo takes back, in the order they were made. */
export interface Change {
  edits: Edit[];
  cursorBefore: number;
  /** Where the cursor was when it was undone. */
  cursorAtUndo?: number;
  /** Set if the typing that follows is never part of it. */
  standsAlone?: boolean;
}

/** How much typing one undo takes back. */
export type TypingSteps = "by-run" | "by-word" | "by-key" | "with-last-change";

/** Readline undoes typing in pieces of this many characters. */
const TYPING_GROUP = 20;

function soleInsertion(change: Change | undefined): Edit | undefined {
  if (change?.edits.length !== 1 || change.standsAlone) return undefined;
  return change.edits[0].removed ? undefined : change.edits[0];
}

/** The changes of one buffer that can be undone and redone. */
export class UndoLog {
  readonly done: Change[] = [];
  undone: Change[] = [];
  open: Change | undefined;
  /** While set, edits gather in one change across commands, as in vi's insert mode. */
  held = false;
  typingSteps: TypingSteps = "by-run";

  /** The edit that the last key typed into. */
  #typedInto: Edit | undefined;

  record(edit: Edit, cursorBefore: number): void {
    if (this.undone.length > 0) this.undone = [];
    if (this.open) this.open.edits.push(edit);
    else this.open = { edits: [edit], cursorBefore };
  }

  /** Keeps the open change from being joined with typing, before it or after. */
  keepApart(): void {
    if (this.open) this.open.standsAlone = true;
  }

  /** Ends the open change, unless it is held. */
  commit(): void {
    const change = this.open;
    if (!change || this.held) return;
    this.open = undefined;
    const typed = soleInsertion(change);
    if (this.typingSteps === "with-last-change") return this.#addToLast(change);
    const earlier = soleInsertion(this.done[this.done.length - 1]);
    const continuesTyping = typed && earlier && typed.inserted.length === 1 &&
      earlier.at + earlier.inserted.length === typed.at &&
      this.#joins(earlier.inserted, typed.inserted);
    this.#typedInto = continuesTyping ? earlier : typed?.inserted.length === 1 ? typed : undefined;
    if (continuesTyping) earlier.inserted += typed.inserted;
    else this.done.push(change);
  }

  /** A character typed where the last change ended is part of that change. */
  #addToLast(change: Change): void {
    const [typed, last] = [soleInsertion(change), this.done.at(-1)?.edits.at(-1)];
    const goesOn = typed?.inserted.length === 1 && last && last === this.#typedInto &&
      last.at + last.inserted.length === typed.at;
    if (goesOn) last.inserted += typed.inserted;
    else this.done.push(change);
    this.#typedInto = this.done.at(-1)!.edits.at(-1);
  }

  #joins(earlier: string, typed: string): boolean {
    if (this.typingSteps === "by-run") return typed < "\x80" && earlier.length < TYPING_GROUP;
    return this.typingSteps === "by-word" && typed !== " " &&
      this.#typedInto === soleInsertion(this.done.at(-1));
  }

  /** Ends the open change as a step of its own, held or not. */
  seal(): void {
    this.#typedInto = undefined;
    if (this.open) this.done.push(this.open);
    this.open = undefined;
  }
}
