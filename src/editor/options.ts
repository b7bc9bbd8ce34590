/** The options of the public API. */
import type { Dialect, PresetName } from "../dialects/registry.ts";
import type { HistoryOptions } from "../history/history.ts";
import type { Host } from "../host/host.ts";
import type { Appearance } from "../render/appearance.ts";
import type { Features } from "../widgets/features.ts";

/** Bindings to load: a file, or text that stands for one. */
export interface ConfigSource {
  /** The file to read, or the name to give `text` in messages. */
  file?: string;
  /** The text, if there is no file to read. */
  text?: string;
  /** Its dialect, if that is not to be told from name and content. */
  dialect?: Dialect;
}

/** Options of one read. */
export interface ReadOptions extends Appearance {
  /** The text to start with. */
  text?: string;
  /** Whether to keep the text off the screen, and out of history, the kill ring and other programs. */
  password?: boolean;
  /** Ends the read: it rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Options of a `LineEditor`. */
export interface EditorOptions extends Appearance, Features {
  /** The default bindings, `"emacs"` unless given. The user's config can change them. */
  preset?: PresetName;
  /** What to load in place of the user's own files, or false for nothing. */
  config?: string | ConfigSource | false;
  /** The name that `$if NAME` tests in an inputrc. */
  application?: string;
  /** Defaults for the variables that config files can set, such as `escape-timeout`. */
  settings?: Readonly<Record<string, string | number | boolean>>;
  /** A file to keep history in, lines to start with, options, or false to add nothing to it. */
  history?: string | readonly string[] | HistoryOptions | false;
  /** Replacements for parts of the system interface. */
  host?: Partial<Host>;
  /**
   * Whether to read a byte at a time, so that keys typed after enter stay in the terminal for the
   * next program. Otherwise they are kept for the next read.
   */
  leaveTypeAhead?: boolean;
  /** False if the application listens for SIGTERM and its like itself, and aborts the read. */
  handleSignals?: boolean;
  /** Runs before each line, after config files are loaded. */
  onStart?(): void;
  /** Gets each problem with a config or history file. The default prints it above the prompt. */
  onWarning?(message: string): void;
}
