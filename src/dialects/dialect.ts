/** What one editor's folder supplies. */
import type { BindingRules } from "../keymap/behaviour.ts";
import type { Binding } from "../keymap/binding.ts";
import type { Family } from "../keymap/keymaps.ts";
import type { Key, Stroke } from "../keys/key.ts";
import type { EditorParts } from "../widgets/context.ts";
import type { Widgets } from "../widgets/widget.ts";
import type { NameTable } from "./name_table.ts";
import type { Printer } from "./printer.ts";
import type { Parser } from "./statement.ts";

/** The part of a dialect that reads and writes its files. It is loaded only when one is met. */
export interface Syntax {
  parse: Parser;
  printer: Printer;
  /** A key as the dialect writes it. */
  nameKey(key: Key): string;
  /** The keys that a text names, if it looks like this dialect's notation. */
  recogniseKeys?(text: string): Stroke[] | undefined;
  /** A warning about a binding that only this dialect can judge. */
  lint?(binding: Binding, parts: EditorParts): string | undefined;
}

/** A set of default bindings, and the mode that each line starts in. */
export interface Preset {
  family: Family;
  startMode: string;
}

export interface DialectDefinition {
  name: string;
  /** Its names for widgets. They carry its behaviour. */
  names: NameTable;
  bindingRules: BindingRules;
  presets?: Record<string, Preset>;
  /** Widgets that only it has a use for. */
  widgets?: Widgets;
  /** Its names for keymaps, which the library's `keymap` option takes too. */
  keymapAliases?: ReadonlyMap<string, { keymap: string; prefix: Key[] }>;
  /** What its files are called, and what they have in them. */
  fileNames: RegExp;
  content: RegExp;
  loadSyntax(): Promise<Syntax>;
}
