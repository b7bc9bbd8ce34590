/** What keyline's own plugins have beyond a `Plugin`: they can work on the `Context` behind a line. */
import type { Trie } from "../keymap/trie.ts";
import type { Plugin } from "./plugin.ts";
import type { Widget } from "./widget.ts";

export interface OwnPlugin extends Plugin {
  /** Widgets that are given the context. A function makes one of the widget that it replaces. */
  ownWidgets: Readonly<Record<string, Widget | ((beneath: Widget) => Widget)>>;
}

/** A plugin that an editor or a read has taken in. Its functions never throw. */
export interface ActivePlugin extends Plugin {
  /** Its keys, by keymap. */
  layers: ReadonlyMap<string, Trie>;
  /** Set for keyline's own, which may see a password. */
  isOwn?: boolean;
  /** Set for those that every editor has. */
  isBuiltIn?: boolean;
}
