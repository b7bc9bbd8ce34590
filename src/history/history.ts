import type { HistoryEntry } from "./entries.ts";
import type { HistoryFormat } from "./import.ts";

/** How an editor keeps its history. */
export interface HistoryOptions {
  /** The file that it lasts in, shared with other processes. Without one it lives in memory. */
  file?: string;
  /** Lines to start with, oldest first. They are not written to the file. */
  entries?: readonly string[];
  /** How many entries to keep. The default is all of them. */
  limit?: number;
  /** Which repeats to drop: one right after its twin (the default), all older twins, or none. */
  duplicates?: "consecutive" | "erase" | "keep";
  /** Whether to leave out lines that begin with a space. The default is true. */
  ignoreSpace?: boolean;
  /** Says whether an accepted line is kept. `add` does not ask. */
  filter?(text: string): boolean;
  /** Whether each prompt picks up what other processes have added. The default is true. */
  share?: boolean;
}

/** The lines that an editor has accepted. Iterating gives them oldest first. */
export interface History extends Iterable<HistoryEntry> {
  /** Adds a line. Resolves to true once it is stored, or to false if it was left out or failed. */
  add(text: string): Promise<boolean>;
  /** Removes every copy of a line, from the file too. Resolves to false if the file refused. */
  delete(text: string): Promise<boolean>;
  /** Adds the entries of another shell's history file, and resolves to how many were new. */
  import(path: string, format?: HistoryFormat): Promise<number>;
}

/** An editor's own history. */
export interface EditorHistory extends History {
  /** Removes every entry, from the file too. Resolves to false if the file refused. */
  clear(): Promise<boolean>;
}
