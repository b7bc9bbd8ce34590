import type { TextBuffer } from "../../text/buffer.ts";

const JUMP_LIMIT = 100;

/** Where jumps have begun, one place for each line. Each is an anchor, and so moves with its text. */
export class Jumps {
  #names: string[] = [];
  /** The place that has been gone back to, or the number of places. */
  #index = 0;
  #made = 0;

  /** Notes that the cursor is about to jump. */
  note(buffer: TextBuffer): void {
    const { anchors, cursor } = buffer;
    anchors.set("'", cursor);
    const [start, end] = [buffer.lineStart(), buffer.lineEnd()];
    this.#names = this.#names.filter((name, index, all) => {
      const place = anchors.get(name) ?? start;
      const stays = (place < start || place > end) && all.length - index < JUMP_LIMIT;
      if (!stays) anchors.delete(name);
      return stays;
    });
    const name = `jump ${this.#made++}`;
    anchors.set(name, cursor);
    this.#index = this.#names.push(name);
  }

  step(buffer: TextBuffer, count: number): boolean {
    if (count < 0 && this.#index === this.#names.length) {
      this.note(buffer);
      this.#index--;
    }
    const place = buffer.anchors.get(this.#names[this.#index + count]);
    if (place === undefined) return false;
    this.#index += count;
    buffer.cursor = place;
    return true;
  }
}
