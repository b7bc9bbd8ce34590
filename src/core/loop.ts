import type { Terminal } from "../terminal/terminal.ts";
import type { Ending } from "./context.ts";
import type { Session } from "./session.ts";

/** Edits until the line ends. The terminal is as it was found when this settles, however it does. */
export async function read(
  session: Session,
  terminal: Terminal,
  signal: AbortSignal,
): Promise<Ending> {
  try {
    session.start();
    for await (const events of terminal.events(session, signal)) {
      for (const event of events) session.handle(event);
      const { phase } = session;
      if (phase.is === "ended") return phase.ending;
      session.draw();
    }
    return session.context.ending = "end-of-input";
  } finally {
    await session.close();
  }
}
