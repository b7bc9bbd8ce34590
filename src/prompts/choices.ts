/** The choices of a question, and which of them are shown, current and marked. */
import type { Candidate } from "../complete/completer.ts";
import { rankedFuzzily } from "../complete/matching.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";

/** One thing that can be chosen. */
export interface Choice<Value> {
  /** What the question resolves to. */
  value: Value;
  /** What is shown and searched, if not the value. It may hold colours. */
  label?: string;
  /** A few words to show beside it. */
  description?: string;
  /** Set to show it without letting it be chosen. */
  disabled?: boolean;
}

export interface Item extends Candidate {
  label: string;
  value: unknown;
  disabled?: boolean;
}

export function itemOf(given: unknown): Item {
  const isChoice = typeof given === "object" && given !== null;
  if (isChoice && !("value" in given)) {
    throw new TypeError("a choice is a text, a number, or an object with a value");
  }
  const { value, label = `${value}`, description, disabled } =
    (isChoice ? given : { value: given }) as Choice<unknown>;
  const text = label.includes("\x1b") ? plainText(parseStyled(label)) : label;
  return { value, label, text, description, disabled };
}

export class ChoiceList {
  readonly all: Item[] = [];
  readonly marked: Set<Item> = new Set();
  /** Those that fit the query, the best first. */
  shown: Item[] = this.all;
  query = "";
  /** The index in `shown` of the current one, or -1 if none can be chosen. */
  index = -1;
  /** The index of the first that is in view. */
  top = 0;
  rowsInView = 0;
  /** Set if the caller has chosen the one that is current at first. */
  hasDefault = false;

  get current(): Item | undefined {
    return this.shown[this.index];
  }

  /** Later ones go to the end, so that nothing moves under the user's eyes. */
  add(items: readonly Item[]): void {
    for (const item of items) this.all.push(item);
    if (this.query !== "") {
      for (const item of rankedFuzzily(items, this.query)) this.shown.push(item);
    }
    if (this.index < 0) this.goTo(0, 1);
  }

  filter(query: string): void {
    if (query === this.query) return;
    this.query = query;
    this.shown = query === "" ? this.all : rankedFuzzily(this.all, query);
    this.index = -1;
    this.top = 0;
    this.goTo(0, 1);
  }

  /** Goes to the first one from `index` on that can be chosen. Says whether there is one. */
  goTo(index: number, direction: number): boolean {
    for (let at = index; at >= 0 && at < this.shown.length; at += direction) {
      if (this.shown[at].disabled) continue;
      this.index = at;
      return true;
    }
    return false;
  }

  /** One step goes round the ends. A longer one stops there. */
  move(steps: number): boolean {
    const [direction, last] = [Math.sign(steps), this.shown.length - 1];
    if (Math.abs(steps) === 1) {
      return this.goTo(this.index + steps, direction) || this.goTo(steps > 0 ? 0 : last, direction);
    }
    const target = Math.max(0, Math.min(last, this.index + steps));
    return this.goTo(target, direction) || this.goTo(target, -direction);
  }

  toggle(): boolean {
    const { current, marked } = this;
    if (current && !marked.delete(current)) marked.add(current);
    return current !== undefined;
  }

  /** Scrolls as little as brings the current one into `rows` rows, and gives those. */
  window(rows: number): Item[] {
    const lowest = Math.max(0, this.shown.length - rows);
    const near = Math.min(Math.max(this.top, this.index - rows + 1), Math.max(0, this.index));
    // Disabled ones at an end can never be current, and must still come into view.
    const isFirst = this.index < rows &&
      this.shown.slice(0, this.index).every(({ disabled }) => disabled);
    const isLast = this.index >= lowest &&
      this.shown.slice(this.index + 1).every(({ disabled }) => disabled);
    this.top = isFirst ? 0 : isLast ? lowest : Math.min(near, lowest);
    this.rowsInView = Math.min(rows, this.shown.length);
    return this.shown.slice(this.top, this.top + rows);
  }
}
