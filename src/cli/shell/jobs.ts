/** Runs commands in the foreground, and keeps those that are stopped for `fg`. */
import { Libc, SIGNALS, type Termios } from "../../terminal/libc.ts";
import { FATAL_SIGNALS } from "../../terminal/signals.ts";

const STDIN = 0;
const IGNORE = 1n;

export interface Job {
  number: number;
  pid: number;
  line: string;
  /** The terminal as the job had it when it was stopped. */
  termios?: Termios;
}

function openLibc(): Libc | undefined {
  try {
    return Deno.stdin.isTerminal() ? new Libc("job control") : undefined;
  } catch {
    // Commands still run, only without ctrl-z.
    return undefined;
  }
}

export class Jobs {
  /** Latest last. */
  stopped: Job[] = [];
  #libc: Libc | undefined;
  #running: Job | undefined;

  /** Passes on a ctrl-c that came before the job had been given the terminal. */
  interrupt(): void {
    if (this.#running) this.#libc!.calls.kill(-this.#running.pid, FATAL_SIGNALS.SIGINT);
  }

  /** Runs a program until it ends or is stopped, and gives its status. */
  async run(argv: string[], line: string): Promise<number> {
    const libc = this.#libc ??= openLibc();
    if (libc) {
      const number = Math.max(0, ...this.stopped.map((job) => job.number)) + 1;
      return this.foreground({ number, line, pid: libc.spawn(argv, Deno.env.toObject()) });
    }
    return (await new Deno.Command(argv[0], { args: argv.slice(1) }).spawn().status).code;
  }

  async foreground(job: Job): Promise<number> {
    const libc = this.#libc!;
    const { calls } = libc;
    const ours = libc.termiosOf(STDIN);
    this.stopped = this.stopped.filter((other) => other !== job);
    if (job.termios) libc.setTermios(STDIN, job.termios);
    // Taking the terminal back from the background would otherwise stop us.
    const handler = calls.signal(SIGNALS.ttyOutput, IGNORE);
    const hasTerminal = calls.tcsetpgrp(STDIN, job.pid) === 0;
    this.#running = job;
    let event;
    // A new job may have touched the terminal, and been stopped, before it was given it.
    do {
      calls.kill(-job.pid, SIGNALS.continue);
      event = (await libc.wait(job.pid))!;
    } while (
      hasTerminal && event.isStopped &&
      [SIGNALS.ttyInput, SIGNALS.ttyOutput].includes(event.code - 128)
    );
    this.#running = undefined;
    calls.tcsetpgrp(STDIN, calls.getpgrp());
    if (event.isStopped) this.stopped.push({ ...job, termios: libc.termiosOf(STDIN) });
    // A job that ended by itself may have meant its changes, as stty does.
    if (event.code > 128) libc.setTermios(STDIN, ours);
    calls.signal(SIGNALS.ttyOutput, handler);
    if (event.isStopped) console.error(`\n${describeJob(job)}`);
    return event.code;
  }

  /** Forgets the stopped jobs that have since been killed. */
  async reap(): Promise<void> {
    for (const job of this.stopped) {
      const event = await this.#libc!.wait(job.pid, false);
      if (event && !event.isStopped) this.stopped = this.stopped.filter((other) => other !== job);
    }
  }
}

export function describeJob({ number, line }: Job): string {
  return `[${number}] Stopped  ${line}`;
}
