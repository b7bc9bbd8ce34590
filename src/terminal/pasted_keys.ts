/** Tells text that was pasted without brackets from keys, by what comes in one read. */
import { type Input, type InputQueue, TEXT } from "../keymap/input.ts";
import { CTRL, ENTER, TAB } from "../keys/key.ts";

const LINE_FEED = 0x6a | CTRL;

export class PastedKeys {
  /** The input before, if nothing has parted it from the next. */
  #previous: Input | undefined;
  /** Tabs that came behind other input, and are text if text follows. */
  #tabs: Input[] = [];

  constructor(private readonly queue: InputQueue) {}

  /** Says that what comes next has come separately. */
  part(): void {
    this.#previous = undefined;
    if (this.#tabs.length > 0) this.#tabs = [];
  }

  /** `isFollowed` tells, of a reader that goes byte by byte, whether more is waiting. */
  add(input: Input, isFollowed?: () => boolean): void {
    const previous = this.#previous;
    this.#previous = input;
    if (input.key === LINE_FEED && previous?.key === ENTER) return;
    if (input.key === ENTER || input.key === LINE_FEED) input.hasCompany = previous !== undefined;
    if (input.key === TAB && isFollowed) {
      // Byte by byte, a tab that ends a word may as well have been typed ahead.
      input.isAmidText = (previous?.isAmidText || previous?.text.endsWith(" ")) && isFollowed();
    } else if (input.key === TAB && previous) this.#tabs.push(input);
    else if (this.#tabs.length > 0) {
      for (const tab of this.#tabs.splice(0)) tab.isAmidText = input.key === TEXT;
    }
    this.queue.add(input);
  }
}
