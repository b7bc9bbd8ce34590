import { KeyDecoder } from "../decode/decoder.ts";
import { DEFAULT_ESCAPE_TIMEOUT_MS, EscapeTimer } from "../decode/escape_timer.ts";
import { encodeStrokes } from "../decode/strokes.ts";
import { isParameter } from "../decode/tables.ts";
import {
  type Input,
  inputOf,
  InputQueue,
  INVALID_BYTE,
  OVERFLOW,
  strokesOf,
  TEXT,
} from "../keymap/input.ts";
import { type Clock, unheld } from "../keys/clock.ts";
import { deferred } from "../keys/deferred.ts";
import { ENTER, ESCAPE, PASTE, SPACE, TAB } from "../keys/key.ts";
import { ByteBuffer } from "./byte_buffer.ts";
import { type Device, READ_LIMIT } from "./device.ts";
import type { Demand, Listener } from "./events.ts";
import { Mouse } from "./mouse.ts";
import { PastedKeys } from "./pasted_keys.ts";
import { SequenceTap } from "./sequence_tap.ts";

/** How long a terminal gets to answer. Scripts that drive a pty never do, and wait this long. */
const REPLY_TIMEOUT_MS = 300;
/** For one that is remote or has answered before, as a late reply would reach the next program. */
export const LATE_REPLY_TIMEOUT_MS = 2000;
const SECOND_LOOK_MS = 30;
const STATUS_QUERY = "\x1b[5n";
const STATUS_REPLY = "\x1b[0n";
/** A sparing reader takes this much of a line byte by byte, and the rest in bulk. */
const SPARING_BYTES = 1024;
const LEFT_BRACKET = 0x5b;

interface Question {
  start: string;
  answer(reply: string | undefined): void;
}

/**
 * Reads a terminal on demand, never ahead. A read cannot be cancelled, so this outlives each line,
 * and keeps a read that is still pending and the keys that are left for the next.
 */
export class Reader {
  readonly queue: InputQueue = new InputQueue();
  /** The loop that is told of input. */
  listener: Listener<unknown> | undefined;
  /** Sees the bytes of each read first, and returns true to keep them from the decoder. */
  intercept: ((bytes: Uint8Array) => boolean) | undefined;
  /** Sees each reply first, and returns true if it was waiting for that one. */
  takesReply: ((reply: string) => boolean) | undefined;
  expectsReply: (() => boolean) | undefined;
  escapeTimeout: number = DEFAULT_ESCAPE_TIMEOUT_MS;
  hasEnded = false;
  readonly #decoder: KeyDecoder;
  readonly #pasted = new PastedKeys(this.queue);
  readonly #tap = new SequenceTap();
  readonly #escapeTimer: EscapeTimer;
  readonly #sequence = new ByteBuffer();
  #questions: Question[] = [];
  /** Whether the last question was answered, once that is known. */
  #isAnswering: boolean | undefined;
  /** How many status replies were given up on, and may yet come. */
  #overdueStatuses = 0;
  #isReading = false;
  #isAbandoned = false;
  #bytesToSpare = 0;
  /** Set if our own short read ended at `ESC [`; a busy machine may be slow to give the rest. */
  #hasCutSequence = false;
  /** Set if it ended at a space. Whether more is waiting is asked once that has been shown. */
  #endsInSpace = false;
  #hasLookedTwice = false;

  constructor(private readonly device: Device, private readonly clock: Clock) {
    const { queue } = this;
    const mouse = new Mouse(queue, device.isLocal ? unheld(clock) : clock);
    // It runs only during a read, and a read of our own terminal keeps the process alive.
    this.#escapeTimer = new EscapeTimer(device.isLocal ? unheld(clock) : clock, this.#onSilence);
    this.#decoder = new KeyDecoder({
      text: (run) => this.#pasted.add(this.#withSequence(inputOf(TEXT, run))),
      key: (key, shifted, base) =>
        this.#pasted.add(
          this.#withSequence(inputOf(key, "", shifted, base)),
          this.isSparing ? this.#hasInput : undefined,
        ),
      modifier: (key) => queue.add({ ...inputOf(key), isOptional: true }),
      mouse: (report) => mouse.take(report),
      paste: (text) => queue.add(inputOf(PASTE, text)),
      invalid: (byte) => queue.add(inputOf(INVALID_BYTE, `0x${byte.toString(16)}`)),
      unknown: (sequence) => queue.add(inputOf(sequence)),
      reply: (sequence) => this.#takeReply(sequence),
      overflow: (kind, limit) =>
        queue.add(inputOf(OVERFLOW, `a ${kind} of over ${limit} characters was dropped`)),
    });
  }

  /** Whether the input so far ends in a key that a pause would complete. */
  get holdsKey(): boolean {
    return this.#decoder.pending === "key";
  }

  get isSparing(): boolean {
    return this.#bytesToSpare > 0;
  }

  readonly #hasInput = (): boolean => this.device.hasInput?.() ?? false;

  /** Empties the queue, and gives its keys as a terminal would send them. */
  takeAsBytes(): string {
    const inputs = [];
    for (let input; (input = this.queue.take());) inputs.push(input);
    return encodeStrokes(strokesOf(inputs));
  }

  /** From now on, reads so that what follows the line stays in the terminal for another program. */
  spare(sparing: boolean): void {
    this.#bytesToSpare = sparing ? SPARING_BYTES : 0;
  }

  /** Makes sure that a read is pending. */
  request({ escapeTimeout = this.escapeTimeout, awaitsRest }: Demand = {}): void {
    this.escapeTimeout = escapeTimeout;
    if (this.#isAbandoned) this.device.keepAlive(true);
    this.#isAbandoned = false;
    if (this.#isReading || this.hasEnded) return;
    this.#isReading = true;
    if (this.#endsInSpace && !this.#hasInput()) this.#pasted.part();
    this.#endsInSpace = false;
    this.device.read(this.#bytesToSpare > 0 ? 1 : READ_LIMIT, this.receive);
    // Silence means something only while we are listening.
    const pending = this.#hasCutSequence ? "sequence" : this.#decoder.pending;
    this.#hasLookedTwice = false;
    this.#escapeTimer.start(pending ?? (awaitsRest ? "key" : undefined), escapeTimeout);
  }

  /** Sends a query, and gives the reply that begins with `start`, if one comes in time. */
  ask(query: string, start: string): Promise<string | undefined> {
    const { promise, resolve } = deferred<string | undefined>();
    const isPatient = this.#isAnswering ?? this.device.isRemote;
    const timeout = isPatient ? LATE_REPLY_TIMEOUT_MS : REPLY_TIMEOUT_MS;
    const cancel = this.clock.after(timeout, () => {
      this.#isAnswering = false;
      if (start === STATUS_REPLY) this.#overdueStatuses++;
      question.answer(undefined);
    });
    const question: Question = {
      start,
      answer: (reply) => {
        cancel();
        this.#questions = this.#questions.filter((other) => other !== question);
        resolve(reply);
      },
    };
    this.#questions.push(question);
    this.device.write(query);
    this.request();
    return promise;
  }

  /** Asks something that a terminal may ignore, followed by something that it will not. */
  async askOptional(query: string, start: string): Promise<string | undefined> {
    let reply: string | undefined;
    const question = { start, answer: (text: string | undefined) => reply = text };
    this.#questions.push(question);
    await this.ask(query + STATUS_QUERY, STATUS_REPLY);
    this.#questions = this.#questions.filter((other) => other !== question);
    return reply;
  }

  /** Where on the screen the cursor is, counted from 0. */
  async askPosition(): Promise<{ row: number; column: number } | undefined> {
    this.#decoder.expectsCursorReport = true;
    const reply = await this.askOptional("\x1b[6n", "\x1b[");
    this.#decoder.expectsCursorReport = false;
    const [, row, column] = /(\d+);(\d+)R$/.exec(reply ?? "") ?? [];
    return row === undefined ? undefined : { row: Number(row) - 1, column: Number(column) - 1 };
  }

  /**
   * Leaves no read pending to steal a key, and no reply on its way to be echoed. A pending read is
   * ended by making the terminal answer; if it stays mute, the read at least lets the process exit.
   */
  release(): Promise<void> | undefined {
    if (!this.#isReading || this.#isAbandoned) return undefined;
    if (this.device.cancelRead && this.#questions.length === 0) {
      this.device.cancelRead();
      this.#isReading = false;
      return undefined;
    }
    const answered = this.device.kind === "terminal"
      ? this.ask(STATUS_QUERY, STATUS_REPLY)
      : undefined;
    return Promise.resolve(answered).then(() => {
      this.#isAbandoned = this.#isReading;
      if (this.#isAbandoned) this.device.keepAlive(false);
    });
  }

  /** Completes a key that a pause would have completed. */
  flush(): void {
    this.#escapeTimer.stop();
    this.#hasCutSequence = false;
    this.#decoder.flush();
  }

  #takeReply(sequence: string): void {
    this.#isAnswering = true;
    if (this.takesReply?.(sequence)) return;
    const isStatus = sequence === STATUS_REPLY;
    const question = this.#questions.find(({ start }) =>
      isStatus ? start === sequence : sequence.startsWith(start)
    );
    if (question) question.answer(sequence);
    else this.queue.add({ ...inputOf(sequence), isOptional: true });
  }

  /** Adds to a lone ESC what is waiting of its control sequence, which is decoded soonest in one piece. */
  #withWaitingSequence(escape: Uint8Array): Uint8Array {
    const { bytes } = this.#sequence;
    const limit = Math.min(this.#bytesToSpare, bytes.length);
    let length = 1;
    bytes.set(escape);
    for (let next; length < limit && (next = this.device.readWaitingByte?.());) {
      bytes.set(next, length++);
      const goesOn = length === 2 ? next[0] === LEFT_BRACKET : isParameter(next[0]);
      if (!goesOn) break;
    }
    return this.#sequence.first(length);
  }

  /** Takes the rest of a key that has begun, without a turn of the event loop for each byte. Gives the last. */
  #finishKey(): Uint8Array | undefined {
    let last;
    for (
      let byte;
      this.isSparing && this.#decoder.pending && (byte = this.device.readWaitingByte?.());
    ) {
      this.#bytesToSpare--;
      this.#push(last = byte);
    }
    return last;
  }

  #push(bytes: Uint8Array): void {
    if (this.listener?.wantsSequences) this.#tap.feed(this.#decoder, bytes);
    else this.#decoder.push(bytes);
  }

  #withSequence(input: Input): Input {
    const { sequence } = this.#tap;
    return sequence === undefined ? input : { ...input, sequence };
  }

  #decode(bytes: Uint8Array): void {
    if (this.#questions.length > 0 || !this.intercept) return this.#push(bytes);
    const keys = this.#withoutOverdueStatus(bytes);
    if (keys.length > 0 && !this.intercept(keys)) this.#push(keys);
  }

  /** An interceptor would take our own late reply for keys. */
  #withoutOverdueStatus(bytes: Uint8Array): Uint8Array {
    if (this.#overdueStatuses === 0) return bytes;
    const text = String.fromCharCode(...bytes.subarray(0, STATUS_REPLY.length));
    if (text !== STATUS_REPLY) return bytes;
    this.#overdueStatuses--;
    this.#isAnswering = true;
    return this.#withoutOverdueStatus(bytes.subarray(text.length));
  }

  #takeSparingly(bytes: Uint8Array): void {
    const decoder = this.#decoder;
    const isLoneEscape = bytes.length === 1 && bytes[0] === ESCAPE && !decoder.pending;
    if (isLoneEscape && !this.intercept) bytes = this.#withWaitingSequence(bytes);
    this.#bytesToSpare -= bytes.length;
    this.#decode(bytes);
    if (decoder.pending) bytes = this.#finishKey() ?? bytes;
    const last = bytes[bytes.length - 1];
    // A read of ours that stopped at a blank or a return may have cut a paste in two.
    this.#endsInSpace = last === SPACE && this.#bytesToSpare > 0;
    const isCut = (last === TAB || last === ENTER) && this.isSparing && this.#hasInput();
    if (!isCut && !this.#endsInSpace) this.#pasted.part();
    this.#hasCutSequence = last === LEFT_BRACKET && this.isSparing && this.holdsKey;
  }

  #end(): void {
    this.hasEnded = true;
    this.#decoder.flush();
    for (const question of this.#questions) question.answer(undefined);
  }

  /** Decodes what a read has brought. Null is the end of input. */
  readonly receive = (bytes: Uint8Array | null): void => {
    this.#isReading = false;
    this.#escapeTimer.stop();
    if (bytes === null) this.#end();
    else if (this.#bytesToSpare > 0) this.#takeSparingly(bytes);
    else {
      this.#decode(bytes);
      this.#pasted.part();
      this.#hasCutSequence = false;
    }
    if (this.#questions.length > 0) this.request();
    this.listener?.inbox.post("keys");
  };

  /** After a spell of work the timer may fire ahead of a read that has long been done. */
  readonly #onSilence = (): void => {
    if (this.expectsReply?.() && !this.#hasLookedTwice) {
      this.#hasLookedTwice = !this.#hasInput();
      return this.#escapeTimer.start("key", SECOND_LOOK_MS);
    }
    this.flush();
    this.listener?.inbox.post("silence");
  };
}
