import type { MouseReport } from "../decode/sink.ts";
import { inputOf, type InputQueue } from "../keymap/input.ts";
import { type Clock, Timer } from "../keys/clock.ts";
import { named } from "../keys/key.ts";

const DOUBLE_CLICK_MS = 400;
const MOST_CLICKS = 3;
/** By a report's action and button. */
const KEYS: Record<string, string> = {
  "press 0": "click",
  "move 0": "drag",
  "press 4": "wheelup",
  "press 5": "wheeldown",
};

/** Makes keys of a mouse's reports, and counts the clicks that come quickly in one place. */
export class Mouse {
  readonly #sinceClick: Timer;
  #lastClick = { place: "", clicks: 0 };

  constructor(private readonly queue: InputQueue, clock: Clock) {
    this.#sinceClick = new Timer(clock);
  }

  take({ action, button, column, row }: MouseReport): void {
    const name = KEYS[`${action} ${button}`];
    if (!name) return;
    const clicks = name === "click" ? this.#count(`${column} ${row}`) : undefined;
    if (!clicks) this.#sinceClick.stop();
    const point = { row: row - 1, column: column - 1 };
    this.queue.add({ ...inputOf(named(name)), isOptional: true, point, clicks });
  }

  #count(place: string): number {
    const isAgain = this.#sinceClick.isRunning && this.#lastClick.place === place;
    const clicks = isAgain ? this.#lastClick.clicks % MOST_CLICKS + 1 : 1;
    this.#lastClick = { place, clicks };
    this.#sinceClick.start(DOUBLE_CLICK_MS, () => {});
    return clicks;
  }
}
