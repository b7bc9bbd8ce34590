/** What `keyline shell` needs of whatever runs its lines. */

/** What the shell says of itself when it wants a line. */
export interface ShellState {
  status: number;
  folder: string;
  /** The user's own prompts, expanded. `prompt` is missing if they have set none. */
  prompt?: string;
  rightPrompt?: string;
  continuationPrompt?: string;
  /** What the shell has put in the line for the user to go on with. */
  text?: string;
  /** Set when `set -o` has just chosen the keys. */
  keys?: string;
  /** Set when the shell's own bindings have just been changed. */
  isRebound?: boolean;
}

/** What the shell knows, for completion and colour. */
export interface Knowledge {
  /** Aliases, functions, builtins and reserved words. */
  commands: ReadonlySet<string>;
  aliases: ReadonlyMap<string, string>;
  options: readonly string[];
  path: string;
  /** Where bash ends a word that is to be completed. */
  wordBreaks: string;
  /** The names that zsh's `hash -d` has given to folders. */
  namedFolders: readonly string[];
}

export interface Backend {
  readonly state: ShellState;
  /** Whether the shell has part of a command, and waits for the rest. */
  readonly wantsMore: boolean;
  /** Aborts once the shell has ended, with its status as the reason. */
  readonly ended: AbortSignal;
  /** Waits for the first prompt. */
  start(): Promise<void>;
  /** Runs text until the shell wants more. `remember` gets each whole entry, as it was expanded. */
  run(text: string, remember: (entry: string) => void): Promise<void>;
  /** Does what ctrl-c does at the shell's own prompt. */
  interrupt(): Promise<void>;
  /** Does what ctrl-d does there. */
  endInput(): Promise<void>;
}
