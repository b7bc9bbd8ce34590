/** Serves the user's shell on a terminal, until it ends or keyline is told to. */
import { watchConsole } from "../../platform/console.ts";
import { FATAL_SIGNALS } from "../../platform/deno/signals.ts";
import { showControls } from "../../text/width.ts";
import { FatalSignals, outliveFileSizeLimit } from "../fatal_signals.ts";
import type { SplitLine } from "./drivers/driver.ts";
import { adoptEnvironment } from "./inquiry.ts";
import { kindOf, type ShellProgram } from "./launch.ts";
import { LiveSession, type SessionOptions } from "./live_session.ts";
import type { UserTerminal } from "./relay/user_terminal.ts";

/** Gives the shell's status. One that is killed is followed by another, unless nothing would be lost. */
export async function serveLiveShell(
  terminal: UserTerminal,
  program: ShellProgram,
  options: SessionOptions,
): Promise<number> {
  const kind = await kindOf(program);
  let session: LiveSession | undefined;
  let fatal: number | undefined;
  const hangUp = (signal: number) => {
    fatal = signal;
    session?.shell.hangUp();
  };
  // While another program has the terminal, its keys signal keyline too.
  const signals = new FatalSignals((signal) => {
    if (signal !== FATAL_SIGNALS.SIGINT && signal !== FATAL_SIGNALS.SIGQUIT) hangUp(signal);
  });
  terminal.events.addEventListener("hang-up", () => hangUp(FATAL_SIGNALS.SIGHUP));
  outliveFileSizeLimit();
  const environment = Deno.env.toObject();
  // A plugin may use the console at any time.
  watchConsole((write) => terminal.withLineEnds(write), { stdout: true, stderr: true });
  terminal.take();
  try {
    let draft: SplitLine | undefined;
    while (true) {
      session = new LiveSession(terminal, program, kind, options);
      session.draft = draft ?? session.draft;
      await session.run();
      const { status, signal } = await session.shell.exited;
      if (fatal) return 128 + fatal;
      draft = session.draft;
      const typed = showControls(draft.before + draft.after);
      const isKilled = signal !== undefined && signal !== FATAL_SIGNALS.SIGHUP;
      if (!isKilled && !typed) return status;
      // With no other shell to go back to, the window would close.
      const goesOn = isKilled && session.shell.prompt &&
        (typed || terminal.libc.calls.getsid(0) === Deno.pid);
      const cause = signal ? `was ended by signal ${signal}` : `has ended with status ${status}`;
      const sequel = goesOn ? ", and is started again" : typed && `; this was not run: ${typed}`;
      terminal.startRow();
      terminal.print(`keyline: ${program.name} ${cause}${sequel}\n`);
      if (!goesOn) return status;
      adoptEnvironment(environment);
    }
  } catch (error) {
    await session?.shell.hangUp();
    throw error;
  } finally {
    terminal.giveBack();
    await signals.dieIfInBackground();
  }
}
