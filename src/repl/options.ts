import type { EditorOptions, Prompt } from "../../mod.ts";

/** What `.NAME ARGUMENT` does. */
export interface ReplCommand {
  /** One line, for `.help` and the menu. */
  description?: string;
  /** Gets the rest of the line. A text that it gives is printed, and so is any other value but `undefined`. */
  run(argument: string): unknown;
}

/** Options of a REPL. The others are as for a `LineEditor`. */
export interface ReplOptions extends
  Pick<
    EditorOptions,
    | "terminal"
    | "preset"
    | "config"
    | "application"
    | "settings"
    | "theme"
    | "history"
    | "plugins"
    | "onWarning"
  > {
  /** Values that are global variables while it is open. */
  context?: Readonly<Record<string, unknown>>;
  /** The default is `> `. */
  prompt?: Prompt;
  /** Commands by their names, without the dot. One with the name of a built-in replaces that. */
  commands?: Readonly<Record<string, ReplCommand | ReplCommand["run"]>>;
  /** Ends it, as the user's leaving would. */
  signal?: AbortSignal;
}
