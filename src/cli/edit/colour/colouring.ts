/** Colours the part of a text that is in view, at a cost that does not grow with the text. */
import type { Content, Span, TextEdit, TextRange } from "../../../../mod.ts";
import { type Clock, Timer } from "../../../keys/clock.ts";
import type { Grammar } from "./grammar.ts";

/** A drawing waits for this much text to be read. From further away it starts with a guess. */
const CATCH_UP = 1 << 16;
const GUESS_DISTANCE = 1 << 13;
/** The rest is read in such slices, once the keys have paused. */
const SLICE = 1 << 13;
const PAUSE_MS = 200;

interface Stop {
  at: number;
  state: unknown;
  /** How far the text had been read when this was known. */
  reach: number;
}

/** The places at which a grammar has stopped, as it read on from one start. */
class Trail {
  readonly #stops: Stop[];

  constructor(
    private readonly grammar: Grammar,
    private readonly content: Content,
    readonly start: number,
  ) {
    this.#stops = [{ at: start, state: grammar.start(), reach: -1 }];
  }

  get end(): number {
    return this.#stops.at(-1)!.at;
  }

  forgetFrom(position: number): void {
    while (this.#stops.at(-1)!.reach >= position) this.#stops.pop();
  }

  isNear(position: number): boolean {
    return position >= this.start && position - this.end < CATCH_UP;
  }

  readTo(position: number): void {
    while (this.end < Math.min(position, this.content.length)) this.#readAt(this.#stops.length - 1);
  }

  spansIn({ start, end }: TextRange): Span[] {
    this.readTo(start);
    let spans: Span[] = [];
    for (let index = this.#lastStopBy(start); this.#stops[index].at < end; index++) {
      spans = spans.concat(
        this.#readAt(index).filter((span) => span.end > start && span.start < end),
      );
    }
    return spans;
  }

  #lastStopBy(position: number): number {
    let [low, high] = [0, this.#stops.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#stops[middle].at <= position) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #readAt(index: number): Span[] {
    const stop = this.#stops[index];
    const { spans, end, state, reach } = this.grammar.read(this.content, stop.at, stop.state);
    this.#stops[index + 1] ??= { at: end, state, reach: Math.max(reach, stop.reach) };
    return spans;
  }
}

/** A line at the margin after an empty one is seldom inside a comment or a string. */
function likelyStartBefore(content: Content, position: number): number {
  const from = Math.max(0, position - GUESS_DISTANCE);
  const found = content.slice(from, position).search(/(?<=\n\n)[\w@#]/);
  return found < 0 ? content.lineStart(from) : from + found;
}

export class Colouring {
  readonly #exact: Trail;
  #guess: Trail | undefined;
  readonly #edits: TextEdit[];
  readonly #recording = new AbortController();
  readonly #background: Timer;

  constructor(
    private readonly grammar: Grammar,
    private readonly content: Content,
    clock: Clock,
  ) {
    this.#exact = new Trail(grammar, content, 0);
    this.#edits = content.record(this.#recording.signal);
    this.#background = new Timer(clock);
  }

  /** If these are a guess, `redraw` is called once they are known. */
  spansIn(range: TextRange, redraw: () => void): Span[] {
    const { grammar, content } = this;
    this.#followEdits();
    this.#background.stop();
    if (this.#exact.isNear(range.start)) return this.#exact.spansIn(range);
    if (!this.#guess?.isNear(range.start)) {
      this.#guess = new Trail(grammar, content, likelyStartBefore(content, range.start));
    }
    this.#background.start(PAUSE_MS, () => this.#readOn(range.start, redraw));
    return this.#guess.spansIn(range);
  }

  close(): void {
    this.#background.stop();
    this.#recording.abort();
  }

  #followEdits(): void {
    for (const { at } of this.#edits.splice(0)) {
      if (this.#guess && at < this.#guess.start) this.#guess = undefined;
      for (const trail of [this.#exact, this.#guess]) trail?.forgetFrom(at);
    }
  }

  #readOn(target: number, redraw: () => void): void {
    this.#followEdits();
    this.#exact.readTo(Math.min(target, this.#exact.end + SLICE));
    if (this.#exact.end >= Math.min(target, this.content.length)) redraw();
    else this.#background.start(0, () => this.#readOn(target, redraw));
  }
}
