/** One replacement, with enough to reverse it. */
export interface Edit {
  at: number;
  removed: string;
  inserted: string;
}

/** The edits that one undo takes back, in the order they were made. */
export interface Change {
  edits: Edit[];
  cursorBefore: number;
}

/** How much typing one undo takes back. */
export type TypingSteps = "by-run" | "by-key";

/** Readline undoes typing in pieces of this many characters. */
const TYPING_GROUP = 20;

function soleInsertion(change: Change | undefined): Edit | undefined {
  return change?.edits.length === 1 && !change.edits[0].removed ? change.edits[0] : undefined;
}

/** The changes of one buffer that can be undone and redone. */
export class UndoLog {
  readonly done: Change[] = [];
  undone: Change[] = [];
  open: Change | undefined;
  /** While set, edits gather in one change across commands, as in vi's insert mode. */
  held = false;
  typingSteps: TypingSteps = "by-run";

  record(edit: Edit, cursorBefore: number): void {
    if (this.undone.length > 0) this.undone = [];
    (this.open ??= { edits: [], cursorBefore }).edits.push(edit);
  }

  /** Ends the open change, unless it is held. */
  commit(): void {
    const change = this.open;
    if (!change || this.held) return;
    this.open = undefined;
    const typed = soleInsertion(change);
    const earlier = soleInsertion(this.done[this.done.length - 1]);
    const continuesTyping = this.typingSteps === "by-run" && typed && earlier &&
      typed.inserted.length === 1 &&
      typed.inserted < "\x80" && earlier.inserted.length < TYPING_GROUP &&
      earlier.at + earlier.inserted.length === typed.at;
    if (continuesTyping) earlier.inserted += typed.inserted;
    else this.done.push(change);
  }

  /** Ends the open change as a step of its own, held or not. */
  seal(): void {
    if (this.open) this.done.push(this.open);
    this.open = undefined;
  }
}
