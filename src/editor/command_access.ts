/** What keyline's own commands need of a `LineEditor` beyond its public API. mod.ts does not export it. */
import type { EditorParts, ReadRules } from "../core/context.ts";
import type { Loader } from "../dialects/shared/loading/loader.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Configuration } from "./configuration.ts";
import type { ConfigSource, ReadOptions } from "./options.ts";

/** Options of a read that only a command has a use for. */
export interface CommandReadOptions extends ReadOptions, Pick<ReadRules, "overlay"> {
  /** Whether it may take the place of a line that is waiting for keys, which then comes back. */
  interrupts?: boolean;
}

export interface CommandAccess {
  /** The widgets, keymaps and settings. */
  readonly parts: EditorParts;
  readonly terminal: Terminal;
  readonly configuration: Configuration;
  /** Whether a widget is at work, so that keys would have to wait. */
  readonly isBusy: boolean;
  /** Loads the editor's own config, once. */
  ready(): Promise<void>;
  /** Loads more, and keeps every binding that it made. */
  load(source: ConfigSource): Promise<Loader>;
}

/** The key of a `LineEditor`'s hidden property that holds its {@link CommandAccess}. */
export const COMMAND_ACCESS: unique symbol = Symbol("command access");
/** The key of an option that has `preset` win over the user's own `set preset`, as a flag does. */
export const KEEPS_PRESET: unique symbol = Symbol("keeps preset");
/** The key of an option that puts an editor on a given `Terminal`. */
export const ON_TERMINAL: unique symbol = Symbol("terminal");

export function accessTo(editor: object): CommandAccess {
  return (editor as { [COMMAND_ACCESS]: CommandAccess })[COMMAND_ACCESS];
}
