/** What `keyline shell` needs of whatever runs its lines, where that has no terminal of its own. */

/** What the shell says of itself when it wants a line. */
export interface ShellState {
  status: number;
  folder: string;
}

export interface Backend {
  readonly state: ShellState;
  /** Aborts once the shell has ended, with its status as the reason. */
  readonly ended: AbortSignal;
  /** Waits for the first prompt. */
  start(): Promise<void>;
  run(text: string): Promise<void>;
  /** Does what ctrl-c does at the shell's own prompt. */
  interrupt(): Promise<void>;
  /** Does what ctrl-d does there. */
  endInput(): Promise<void>;
}
