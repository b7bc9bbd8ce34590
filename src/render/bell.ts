import { type Clock, Timer } from "../keys/clock.ts";

const FLASH_MS = 80;
const [FLASH_ON, FLASH_OFF] = ["\x1b[?5h", "\x1b[?5l"];

/** Gives the output for a sound or a flash, at most once for each write. */
export class Bell {
  /** To be unset when the output has been written. */
  hasRung = false;
  readonly #flashTimer: Timer;

  /** `send` takes the output that ends a flash. */
  constructor(clock: Clock, private readonly send: (output: string) => void) {
    this.#flashTimer = new Timer(clock);
  }

  ring(style: string): string {
    if (style === "none" || this.hasRung) return "";
    this.hasRung = true;
    if (style !== "visible") return "\x07";
    this.#flashTimer.start(FLASH_MS, () => this.send(FLASH_OFF));
    return FLASH_ON;
  }

  /** The output that ends a flash now, if there is one. */
  cutShort(): string {
    if (!this.#flashTimer.isRunning) return "";
    this.#flashTimer.stop();
    return FLASH_OFF;
  }
}
