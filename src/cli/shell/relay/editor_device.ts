/** The user's terminal as the editor sees it: with the keys that the shell has not been given. */
import { watchConsole } from "../../../platform/console.ts";
import { readEnv } from "../../../platform/deno/permissions.ts";
import {
  type Device,
  type DeviceListener,
  dislikesQueries,
  isRemote,
  type LineSettings,
  type Size,
} from "../../../terminal/device.ts";
import type { UserTerminal } from "./user_terminal.ts";

const RETURN = 13;

export class EditorDevice implements Device {
  readonly kind = "terminal";
  readonly hasColour: boolean = !Deno.noColor;
  readonly showsOutput = true;
  readonly isLocal = true;
  readonly dislikesQueries: boolean = dislikesQueries(readEnv);
  readonly isRemote: boolean = isRemote(readEnv);
  /** What `stty` has made of the shell's terminal. */
  characters: LineSettings["characters"] = [];
  /** Work for when the editor has drawn, and first wants a key. It gets none until that is done. */
  beforeKeys: (() => Promise<void>) | undefined;
  #isPreparing = false;
  #pending: { limit: number; receive(bytes: Uint8Array): void } | undefined;

  constructor(private readonly terminal: UserTerminal) {
    terminal.events.addEventListener("keys", () => this.#deliverSoon());
  }

  read(limit: number, receive: (bytes: Uint8Array) => void): void {
    this.#pending = { limit, receive };
    this.prepare().then(() => this.#deliverSoon());
  }

  async prepare(): Promise<void> {
    const work = this.beforeKeys;
    if (!work) return;
    this.beforeKeys = undefined;
    this.#isPreparing = true;
    // The editor is still on the stack.
    await Promise.resolve().then(work).finally(() => this.#isPreparing = false);
  }

  cancelRead(): void {
    this.#pending = undefined;
  }

  hasInput(): boolean {
    return this.terminal.hasInput;
  }

  readWaitingByte(): Uint8Array | undefined {
    const { keys } = this.terminal;
    return keys.isEmpty ? undefined : keys.take(1);
  }

  lineSettings(): LineSettings {
    return { echoes: true, characters: this.characters };
  }

  write(output: string | Uint8Array): void {
    this.terminal.write(output);
  }

  print(text: string): void {
    this.terminal.print(text);
  }

  warn(text: string): void {
    this.terminal.print(text);
  }

  size(): Size {
    return this.terminal.size;
  }

  /** The terminal stays raw, and its poller keeps the process alive. */
  setRaw(): void {}
  keepAlive(): void {}

  watch(listener: DeviceListener): () => void {
    const resize = () => listener.resize();
    this.terminal.events.addEventListener("resize", resize);
    return () => this.terminal.events.removeEventListener("resize", resize);
  }

  watchConsole(around: (write: () => void) => void): () => void {
    return watchConsole(around, {
      stdout: Deno.stdout.isTerminal(),
      stderr: Deno.stderr.isTerminal(),
    });
  }

  suspender(): () => Promise<void> {
    return () => this.terminal.suspend();
  }

  /** Keys may arrive while a widget waits for the shell's answer, and must not run inside it. */
  #deliverSoon(): void {
    queueMicrotask(() => {
      const { keys } = this.terminal;
      const pending = this.#pending;
      if (!pending || keys.isEmpty || this.#isPreparing) return;
      this.#pending = undefined;
      // What follows enter may be for the command.
      pending.receive(
        keys.take(Math.min(pending.limit, keys.bytes.indexOf(RETURN) + 1 || Infinity)),
      );
    });
  }
}
