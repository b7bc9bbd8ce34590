/** The most that one read takes. */
export const READ_LIMIT = 65536;

export interface Size {
  columns: number;
  rows: number;
}

/** What happens to a terminal from outside while the editor has it. */
export interface DeviceListener {
  resize(): void;
  /** The process is about to stop or end: hand the terminal back. */
  pause(): void;
  /** The process goes on after all: take the terminal again. */
  resume(): void;
}

/** What `stty` says of a terminal that is not in raw mode. */
export interface LineSettings {
  echoes: boolean;
  /** The characters that are not the usual ones, each with the widget that does its job. */
  characters: [code: number, widget: string][];
}

/** Boxed, as a stream can fail with any value, `undefined` too. */
export interface ReadFailure {
  error: unknown;
}

/** A terminal, or whatever stands in for one. */
export interface Device {
  /** `dumb` is a keyboard without a screen that can be drawn on. */
  readonly kind: "terminal" | "dumb" | "pipe";
  readonly hasColour: boolean;
  /** Whether what the application prints goes to this terminal too. */
  readonly showsOutput: boolean;
  /** Set for this process's own terminal, which echoes what we leave unread or gives it to a child. */
  readonly isLocal?: boolean;
  /** Set if the environment names a terminal that would not answer, or would mishandle the answer. */
  readonly dislikesQueries?: boolean;
  /** Set if the environment says that the terminal is at the far end of a link, which may be slow. */
  readonly isRemote?: boolean;
  /** Set if the input has ended in an error. A terminal that hangs up has simply ended. */
  readonly failure?: ReadFailure;
  /** Whether a read would end at once, if that can be told. */
  hasInput?(): boolean | undefined;
  /** Takes a byte without waiting, if it can be told that one is there. No read may be pending. */
  readWaitingByte?(): Uint8Array | undefined;
  lineSettings?(): LineSettings | undefined;
  /** Reads one byte or many, and later gives them, valid until the next read; null at the end of input. */
  read(limit: 1 | typeof READ_LIMIT, receive: (bytes: Uint8Array | null) => void): void;
  /** Ends a pending read without losing input. A device that cannot has no such method. */
  cancelRead?(): void;
  /** Says whether a pending read should keep the process alive. */
  keepAlive(alive: boolean): void;
  write(output: string | Uint8Array): void;
  /** Writes to the application's output. */
  print(text: string): void;
  /** Writes to where the application's errors go. */
  warn(text: string): void;
  size(): Size;
  setRaw(raw: boolean): void;
  /** Starts reporting to `listener`, and returns a function that stops. */
  watch(listener: DeviceListener, handlesSignals: boolean): () => void;
  /** Has `around` make each call of `console` that shows here, until the function that this returns is called. */
  watchConsole?(around: (write: () => void) => void): () => void;
  /** Gives a function that stops the process, or throws if that cannot be done. */
  suspender(until?: StopEnd): () => Promise<void> | void;
}

/** A process that needs the terminal next stays stopped until `fg`. For another, `bg` will do. */
export type StopEnd = "foreground" | "continued";

/** The consoles of the kernel answer no query of ours, and Midnight Commander takes answers for keys. */
export function dislikesQueries(env: (name: string) => string | undefined): boolean {
  return /^(linux|vt\d|cons|eterm)/.test(env("TERM") ?? "") || env("MC_TMPDIR") !== undefined;
}

export function isRemote(env: (name: string) => string | undefined): boolean {
  return !!env("SSH_CONNECTION");
}
