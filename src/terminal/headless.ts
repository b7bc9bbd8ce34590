import { ManualClock } from "../keys/clock.ts";
import { MemoryDevice } from "./memory_device.ts";
import { Terminal } from "./terminal.ts";

/** Sequence timeouts are passed by this much at the very end; nothing reasonable is longer. */
const LONG_PAUSE_MS = 60_000;

/** A terminal in memory, with a clock that moves only when told to. */
export class Headless {
  readonly clock: ManualClock = new ManualClock();
  readonly device: MemoryDevice;
  readonly terminal: Terminal;

  /** `isAtWork` says whether the editor has yet to finish with the input that it has. */
  constructor(
    private readonly isAtWork: () => boolean,
    onOutput: (text: string) => void = () => {},
  ) {
    this.device = new MemoryDevice((text) => {
      onOutput(text);
      if (text.includes("\x1b[5n")) this.device.send("\x1b[0n");
    });
    this.terminal = new Terminal(this.device, this.clock);
  }

  /** Makes `input` arrive as one read, then lets any escape timeout pass. */
  async send(input: string | Uint8Array): Promise<void> {
    this.device.send(input);
    await this.settle();
    const { reader } = this.terminal;
    if (reader.holdsKey) await this.wait(reader.escapeTimeout);
  }

  async wait(milliseconds: number = LONG_PAUSE_MS): Promise<void> {
    this.clock.advance(milliseconds);
    await this.settle();
  }

  /** Most work is done in a few microtasks; only files and modules need a real turn of the loop. */
  async settle(): Promise<void> {
    for (let turn = 1, calm = 0; calm < 24; turn++) {
      await (turn % 256 === 0 ? new Promise((resolve) => setTimeout(resolve)) : undefined);
      calm = this.isAtWork() ? 0 : calm + 1;
    }
  }
}
