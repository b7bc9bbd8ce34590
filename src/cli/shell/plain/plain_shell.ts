/** A shell that is not interactive, and has no terminal of its own. It is given one text at a time to `eval`. */
import { writeAll } from "../../../platform/deno/files.ts";
import { READ_LIMIT } from "../../../terminal/device.ts";
import { singleQuoted } from "../../../text/tokens.ts";
import { loadingText, posixCall } from "../drivers/sh.ts";
import { followFolder } from "../host.ts";
import type { Oracle } from "../inquiry.ts";
import type { ShellProgram } from "../launch.ts";
import { type Fields, type Message, MessageReader, recordOf } from "../messages.ts";
import { Pipes } from "../pipes.ts";
import { PIPED_INPUT, posixCode, posixStep } from "../scripts/posix.ts";
import type { Backend, ShellState } from "./backend.ts";

const INTERRUPTED = 130;

export class PlainShell implements Backend, Oracle {
  state: ShellState = { status: 0, folder: Deno.cwd() };
  version = 0;
  /** Gets each command that keyline is to carry out. */
  onCommand: (message: Message) => void = () => {};
  readonly pipes: Pipes;
  readonly #child: Deno.ChildProcess;
  readonly #step: string;
  readonly #reader: MessageReader;
  readonly #buffer = new Uint8Array(READ_LIMIT);
  readonly #exited: Promise<null>;
  readonly #ending = new AbortController();
  /** The stop that the shell waits at, if it does. */
  #stop: string | undefined;

  constructor(readonly program: ShellProgram) {
    const builtin = program.kind === "sh" ? "command" : "builtin";
    this.pipes = Pipes.open((paths) => ({
      rc: (program.kind === "bash" ? "shopt -s expand_aliases\n" : "") +
        // On a terminal, ctrl-c is for the command alone.
        (Deno.stdin.isTerminal() ? "trap : INT QUIT\n" : "") +
        posixCode(paths, builtin),
    }));
    const { folder, steps, token } = this.pipes.paths;
    this.#step = posixStep(builtin, false);
    this.#reader = new MessageReader(token);
    this.#write("steps", `. ${singleQuoted(`${folder}/rc`)}\n`);
    const flags = program.kind === "zsh" ? ["-f"] : [];
    const args = ["-c", `exec "$@" ${PIPED_INPUT}<&0 <"$0"`, steps, program.path, ...flags];
    this.#child = new Deno.Command("/bin/sh", { args }).spawn();
    this.#exited = this.#child.status.then(({ code }) => {
      this.#stop = undefined;
      this.pipes.remove();
      this.#ending.abort(code);
      return null;
    });
  }

  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  async start(): Promise<void> {
    const { events } = this.pipes.files;
    this.#write("steps", this.#step);
    while (this.#stop === undefined && !this.ended.aborted) {
      const count = await Promise.race([events.read(this.#buffer), this.#exited]);
      this.#take(count);
    }
  }

  run(text: string): Promise<void> {
    return this.#goOnWith(loadingText(text, this.state.status));
  }

  interrupt(): Promise<void> {
    return this.#goOnWith(loadingText("", INTERRUPTED));
  }

  endInput(): Promise<void> {
    return this.run("exit");
  }

  /** Ends the shell, and lets it run its trap on EXIT if it is between lines. */
  async hangUp(): Promise<void> {
    if (this.ended.aborted) return;
    if (this.#stop === undefined) this.#child.kill("SIGHUP");
    else this.#request("exit");
    await this.#exited;
  }

  /** It blocks, as an editor that waits reads on, and would take a command's input. */
  ask(question: string, ...args: string[]): Fields | undefined {
    if (this.#stop === undefined) return undefined;
    this.#request(`__keyline_send answer ${posixCall(question, ...args)}`);
    let answer;
    while (!(answer = this.#take(this.pipes.files.events.readSync(this.#buffer))));
    return recordOf(answer);
  }

  async #goOnWith(code: string): Promise<void> {
    if (this.#stop === undefined) return;
    this.#request(`${code}; __keyline_go_on`);
    this.#stop = undefined;
    await this.start();
  }

  #request(code: string): void {
    this.#write("requests", this.pipes.request(this.#stop!, code));
  }

  #write(pipe: "steps" | "requests", text: string): void {
    writeAll(this.pipes.files[pipe], new TextEncoder().encode(text));
  }

  /** Deals with what has been read, and gives any answer that is among it. */
  #take(count: number | null): Message | undefined {
    const messages = this.#reader.add(this.#buffer.subarray(0, count ?? 0));
    for (const message of messages) {
      const [, stop] = /^stop (\d+) /.exec(message.kind) ?? [];
      if (message.kind === "command") this.onCommand(message);
      if (!stop) continue;
      const { status, folder } = recordOf(message);
      this.#stop = stop;
      this.version++;
      this.state = { status: Number(status), folder: folder! };
      followFolder(folder);
    }
    return messages.find(({ kind }) => kind === "answer");
  }
}
