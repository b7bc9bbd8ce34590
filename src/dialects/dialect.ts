/** What one editor's folder supplies. */
import type { EditorParts } from "../core/context.ts";
import type { Widgets } from "../core/widget.ts";
import type { Host } from "../host/host.ts";
import type { BindingRules } from "../keymap/behaviour.ts";
import type { Binding, Call } from "../keymap/binding.ts";
import type { Family } from "../keymap/keymaps.ts";
import type { Key, Stroke } from "../keys/key.ts";
import type { Lister } from "./shared/loading/lister.ts";
import type { Parser, Surroundings } from "./shared/loading/statement.ts";
import type { NameTable } from "./shared/names/name_table.ts";
import type { Printer } from "./shared/printing/printer.ts";

/** The part of a dialect that reads and writes its files. It is loaded only when one is met. */
export interface Syntax {
  parse: Parser;
  printer: Printer;
  /** A key as the dialect writes it. */
  nameKey(key: Key): string;
  /** The keys that a text names, if it looks like this dialect's notation. */
  recogniseKeys?(text: string): Stroke[] | undefined;
  /** Whether a script that a key is bound to does nothing but edit the line. */
  onlyEdits?(call: Call, surroundings: Surroundings): boolean;
  /** A warning about a binding that only this dialect can judge. */
  lint?(binding: Binding, parts: EditorParts): string | undefined;
}

/** A set of default bindings, and the mode that each line starts in. */
export interface Preset {
  family: Family;
  startMode: string;
}

/** A shell whose start-up files are in a dialect. */
export interface ShellDefinition {
  /** What its program is called. */
  programs: RegExp;
  /** The user's files that it reads at its start, in its order. Some may be missing. */
  files(host: Host): string[];
  /** The preset that goes with those of them that exist. */
  preset(files: string[]): string;
  /** It comes with the syntax, as Deno reads each file that may be imported, at every start. */
  loadLister(): Promise<Lister>;
}

export interface DialectDefinition {
  name: string;
  /** Its place among the others. A file's content is tried against the higher ones first. */
  rank: number;
  /** The widgets that only this dialect has a use for. */
  widgets?: Widgets;
  /** Its names for widgets. They carry its behaviour. */
  names: NameTable;
  bindingRules: BindingRules;
  presets: Record<string, Preset>;
  /** Its names for keymaps, which the library's `keymap` option takes too. */
  keymapAliases?: ReadonlyMap<string, { keymap: string; prefix: Key[] }>;
  /** The bytes that keys in its notation stand for, which the library takes too. */
  bytesOfKeys?(written: string): string;
  /** What its files are called, and what they have in them. */
  fileNames: RegExp;
  content: RegExp;
  shell?: ShellDefinition;
  loadSyntax(): Promise<Syntax>;
}
