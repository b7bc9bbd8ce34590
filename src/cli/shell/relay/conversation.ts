/**
 * The talk with a shell. The shell comes to numbered stops, where it waits and runs keyline's requests
 * until it is told to go on. A request names its stop, so one that an interrupt has left behind never runs.
 */
import { deferred } from "../../../keys/deferred.ts";
import { Port } from "../../../platform/deno/port.ts";
import { type Fields, type Message, MessageReader, recordOf } from "../messages.ts";
import type { Pipes } from "../pipes.ts";
import type { ShellProcess } from "./shell_process.ts";
import type { UserTerminal } from "./user_terminal.ts";

/** Keys wait this long for an answer, so that what was typed ahead finds it there. */
const BLOCKING_MS = 1000;

export interface Stop extends Message {
  /**
   * - `prompt`: the shell is about to draw a prompt.
   * - `ready`: it has, and its editor wants a key.
   * - `done`: its editor has done what keyline asked of it.
   * - `running`: it is about to run a line.
   * - `undriven`: it cannot be driven, for the reason in the first field.
   */
  kind: "prompt" | "ready" | "done" | "running" | "undriven";
}

export interface Language {
  /** The code that sends what `code` prints as a message of that kind. */
  answer(kind: string, code: string): string;
  goOn: string;
  /** A key that makes the shell's editor look for a request, if it does not by itself. */
  wakeKey?: string;
}

export class Conversation {
  /** Called when the shell has come to a stop, or has ended. */
  onMove: () => void = () => {};
  hasEnded = false;
  readonly #events: Port;
  readonly #requests: Port;
  readonly #reader: MessageReader;
  readonly #answers = new Map<string, (answer: Message | undefined) => void>();
  readonly #listeners = new Map<string, (message: Message) => void>();
  #untaken: Stop | undefined;
  #moved = deferred();
  #stopNumber = "";
  #isAtStop = false;
  #lastQuestion = 0;
  /** Set from giving up on an answer until the shell is heard from again. */
  #isSilent = false;

  constructor(
    private readonly terminal: UserTerminal,
    private readonly process: ShellProcess,
    private readonly pipes: Pipes,
    private readonly language: Language,
  ) {
    const { libc, poller } = terminal;
    const open = (path: string) => new Port(libc, poller, libc.openNonBlocking(path));
    this.#events = open(pipes.paths.events);
    this.#requests = open(pipes.paths.requests);
    this.#reader = new MessageReader(pipes.paths.token);
    this.#events.onInput(() => this.#receive());
    process.exited.then(() => {
      this.#receive();
      this.#events.close();
      this.#requests.close();
      this.hasEnded = true;
      this.#tellOfMove();
    });
  }

  /** Whether the shell has ended, or has come to a stop that has not been taken. */
  get hasMoved(): boolean {
    return this.hasEnded || this.#untaken !== undefined;
  }

  /** Has `listener` get the messages of a kind that is neither a stop nor an answer. */
  on(kind: string, listener: (message: Message) => void): void {
    this.#listeners.set(kind, listener);
  }

  async untilMoved(): Promise<void> {
    if (!this.hasMoved) await this.#moved.promise;
  }

  /** Nothing once the shell has ended. */
  async nextStop(): Promise<Stop | undefined> {
    await this.untilMoved();
    const stop = this.#untaken;
    this.#untaken = undefined;
    return this.hasEnded ? undefined : stop;
  }

  /** Has the shell run `code`: at once if it is at a stop, or else when its editor is next idle. */
  send(code: string): void {
    if (this.hasMoved) return;
    this.#requests.write(this.pipes.request(this.#stopNumber, code));
    if (!this.#isAtStop) this.process.type(this.language.wakeKey ?? "");
  }

  /** Whether a request has yet to be read. */
  get hasUnread(): boolean {
    return this.#requests.hasInput();
  }

  /** Lets the shell leave its stop. Its editor takes `keys`, and runs `whenIdle` once it wants more. */
  goOn(whenIdle?: string, keys = ""): void {
    if (this.hasMoved || !this.#isAtStop) return;
    this.process.typeSilently(keys + (whenIdle ? this.language.wakeKey ?? "" : ""));
    this.send(this.language.goOn);
    if (whenIdle) this.send(whenIdle);
    this.#isAtStop = false;
  }

  /** Gives what `code` prints; or nothing, if the shell moves first. `before` runs with its output as it is. */
  ask(code: string, before = ""): Promise<Message | undefined> {
    return new Promise((resolve) => this.#ask(code, resolve, before));
  }

  /** Runs code with its output as it is. False if the shell moves first. */
  async run(code: string): Promise<boolean> {
    return await this.ask("", code) !== undefined;
  }

  /** The same as `ask`, blocking. It gives nothing if the shell takes too long. */
  askNow(code: string, before = ""): Fields | undefined {
    if (this.#isSilent) return undefined;
    const answers: (Message | undefined)[] = [];
    this.#ask(code, (answer) => answers.push(answer), before);
    const deadline = performance.now() + BLOCKING_MS;
    for (let left; answers.length === 0 && (left = deadline - performance.now()) > 0;) {
      this.terminal.poller.turn(left);
    }
    this.#isSilent = answers.length === 0;
    return answers[0] && recordOf(answers[0]);
  }

  #ask(code: string, take: (answer: Message | undefined) => void, before: string): void {
    if (this.hasMoved) return take(undefined);
    const kind = `answer${++this.#lastQuestion}`;
    this.#answers.set(kind, take);
    this.send(
      (before && `${before}; `) +
        (code ? this.language.answer(kind, code) : `__keyline_tell ${kind}`),
    );
  }

  #receive(): void {
    const messages = [];
    for (let bytes; (bytes = this.#events.read());) messages.push(...this.#reader.add(bytes));
    for (const message of messages) {
      this.#isSilent = false;
      this.process.drainOutput();
      const [, number, kind] = /^stop (\d+) (\w+)$/.exec(message.kind) ?? [];
      const take = this.#answers.get(message.kind);
      this.#answers.delete(message.kind);
      if (kind) this.#noteStop(number, { ...message, kind } as Stop);
      else if (take) take(message);
      else this.#listeners.get(message.kind)?.(message);
    }
  }

  /** A stop that was not taken before the next came has been left by an interrupt. */
  #noteStop(number: string, stop: Stop): void {
    this.#untaken = stop;
    this.#stopNumber = number;
    this.#isAtStop = true;
    this.#tellOfMove();
  }

  #tellOfMove(): void {
    for (const take of this.#answers.values()) take(undefined);
    this.#answers.clear();
    this.#moved.resolve();
    this.#moved = deferred();
    this.onMove();
  }
}
