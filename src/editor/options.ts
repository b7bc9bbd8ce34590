/** The options of the public API. */
import type { Appearance } from "../core/appearance.ts";
import type { Content } from "../core/content.ts";
import type { Features } from "../core/features.ts";
import type { Diagnoser, Highlighter, Plugin } from "../core/plugin.ts";
import type { Dialect, PresetName } from "../dialects/registry.ts";
import type { HistoryOptions } from "../history/history.ts";
import type { Host } from "../host/host.ts";
import type { Theme } from "../settings/theme.ts";
import type { VariableName } from "../settings/variable_name.ts";
import type { TerminalStreams } from "../terminal/stream_device.ts";

/** Bindings to load: a file, or text that stands for one. */
export interface ConfigSource {
  /** The file to read, or the name to give `text` in messages. */
  file?: string;
  /** The text, if there is no file to read. */
  text?: string;
  /** Its dialect, if that is not to be told from name and content. */
  dialect?: Dialect;
}

/** A line and its cursor at one moment. */
export interface LineState {
  /** The text. */
  text: string;
  /** The cursor, as an index into it. */
  cursor: number;
}

/** What can be given for the editor, and again for one read. */
export interface LineOptions extends Appearance, Features {
  /** A file to keep history in, lines to start with, or options. With false, nothing is recalled or remembered. */
  history?: string | readonly string[] | HistoryOptions | false;
  /** Plugins, of which a later one comes first. Those of a read are added to the editor's. */
  plugins?: readonly Plugin[];
  /** Finds what is wrong while the text is typed, to be underlined. It may be async, and no key waits for it. */
  diagnose?: Diagnoser;
  /** Called whenever the text or the cursor has changed; never for a password. */
  onChange?(line: LineState): void;
}

/** Options of one read. */
export interface ReadOptions extends LineOptions {
  /** The text to start with. */
  text?: string;
  /** Where the cursor starts in it. The default is its end. */
  cursor?: number;
  /** The `content` of an earlier read's line, to go on with: its text, cursor, marks and undo. */
  resume?: Content;
  /** One level of indent, such as a tab or two spaces. The default is `indent-width` spaces. */
  indent?: string;
  /** The columns between tab stops. The default is the variable `tab-width`. */
  tabWidth?: number;
  /** Asked after a key has changed the text. If it returns true, the change is taken back. */
  readOnly?(): boolean;
  /** Whether to keep the text off the screen, and out of history, the kill ring and other programs. */
  password?: boolean;
  /** Shown for each character of a password, such as `*`. Giving it makes the read one. */
  mask?: string;
  /** Whether to edit on the alternate screen, all of it, with the regions below at its bottom. */
  fullScreen?: boolean;
  /** Whether the cursor is known to be at the start of a row, so that none need be started. */
  startsInPlace?: boolean;
  /** False to take none of the editor's {@link LineOptions}: no `isComplete`, footer, history, plugins and so on. */
  inherit?: boolean;
  /** Ends the read: it rejects with the signal's reason, and leaves the text in `editor.draft`. */
  signal?: AbortSignal;
}

/** Options of a `LineEditor`. */
export interface EditorOptions extends LineOptions {
  /**
   * Where to edit, if not on standard input and error. `"tty"` is the controlling terminal. On
   * streams the editor has no files, programs, variables or user config unless `host` gives them.
   */
  terminal?: "tty" | TerminalStreams;
  /** The default bindings, `"emacs"` unless given. The user's config can change them. */
  preset?: PresetName;
  /** What to load in place of the user's own files, or false for nothing. */
  config?: string | ConfigSource | false;
  /** The name that `$if NAME` tests in an inputrc. */
  application?: string;
  /** Defaults for the variables that config files can set, such as `escape-timeout`. */
  settings?: Readonly<
    & { [Name in VariableName]?: string | number | boolean }
    & Record<string, string | number | boolean>
  >;
  /** Whether the text is a document and not a command: enter starts a line, and the keys for history move and search in it. */
  textArea?: boolean;
  /** Styles for the parts of the screen. The user's config can change them. */
  theme?: Theme;
  /** Whether a row that is too long ends after a word, and not in one. */
  wordWrap?: boolean;
  /** Whether up and down move through the rows of a wrapped line before they reach history. */
  moveByRow?: boolean;
  /** Whether word motions stop between the words of Chinese, Japanese or Thai. */
  segmentWords?: boolean;
  /** Whether a click places the cursor. The terminal then selects text only with shift held. */
  mouse?: boolean;
  /** Whether typing an opening bracket or quote adds the closing one. */
  closeBrackets?: boolean;
  /** Whether to tell the terminal, by OSC 133, where prompts, input and output start. */
  promptMarks?: boolean;
  /** False to leave `console` alone. Otherwise its output goes above the prompt during a read. */
  captureConsole?: boolean;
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

/** The same options, in which `highlight` may be async. */
export type AsyncOptions<Options extends LineOptions> = Omit<Options, "highlight"> & {
  /** Gives the styles for the text. Until a promise settles, the last ones stay, moved along with the text. */
  highlight?: Highlighter;
};
