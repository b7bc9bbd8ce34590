import type { Host } from "../host/host.ts";
import type { Terminal } from "../terminal/terminal.ts";

/** All that the library needs of a runtime. */
export interface Platform {
  /** The system, within the permissions that the process already has. */
  host: Host;
  /** The terminal on the process's standard input. Editors share it, and its type-ahead. */
  processTerminal(): Terminal;
  /** The terminal that the process was started from, wherever its standard streams lead. */
  controllingTerminal(): Terminal;
  /** A value as `console.log` would show it. */
  inspect(value: unknown, colors: boolean): string;
}
