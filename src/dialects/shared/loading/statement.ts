/** What a config file can say, in any dialect. Parsers yield these, and the loader carries them out. */
import type { EditorParts } from "../../../core/context.ts";
import type { Slots } from "../../../core/slots.ts";
import { messageOf } from "../../../host/errors.ts";
import type { Call } from "../../../keymap/binding.ts";
import type { LayerName } from "../../../keymap/keymap.ts";
import type { Key, Stroke } from "../../../keys/key.ts";
import type { Abbreviation } from "../../../plugins/editing/abbreviations.ts";
import type { MannerLookup } from "../names/spelling.ts";
import { SyntaxProblem } from "../syntax/problem.ts";
import type { Source, Sources } from "./sources.ts";

export type Statement =
  | {
    kind: "bind";
    keymap: string;
    keys: Stroke[];
    /** What the keys were decoded from, in a dialect that binds bytes. */
    bytes?: string;
    calls: Call[];
    setsMode?: string;
    layer?: LayerName;
    /** Set if it comes with a set of keys that the user has chosen, and is none of their writing. */
    isImplied?: boolean;
  }
  | { kind: "unbind"; keymap: string; keys: Stroke[] }
  /** Without keys it erases the whole layer. */
  | { kind: "erase"; keymap: string; keys?: Stroke[]; layer: LayerName }
  | { kind: "timeout"; keymap: string; keys: Stroke[]; milliseconds: number | undefined }
  /** The cursor's shape in a keymap, as DECSCUSR numbers it. */
  | { kind: "cursor"; keymap: string; shape: number | undefined }
  | { kind: "translate"; from: Stroke[]; to: Key | undefined }
  /** Without an abbreviation it erases that of the name. */
  | { kind: "abbreviation"; name: string; abbreviation?: Abbreviation }
  | { kind: "set"; name: string; value: string }
  | { kind: "preset"; name: string }
  | { kind: "start-mode"; mode: string }
  /** An optional file may be missing; one without a dialect is told from its name and content. */
  | { kind: "include"; path: string; dialect?: string; isOptional?: boolean }
  | { kind: "print"; lines: string[] }
  /** Something that `keyline check` tells, though it is no mistake. */
  | { kind: "remark"; message: string; isWarning?: boolean }
  /** A command has failed, and was told to say nothing. */
  | { kind: "failure" }
  | { kind: "problem"; message: string };

/** A statement, and the offset, among the {@link Sources}, of what it came from. */
export type Located = Statement & { offset: number };

/** What parsers may look at. It changes between statements, as each is carried out. */
export interface Surroundings
  extends Pick<EditorParts, "keymaps" | "settings" | "widgets" | "host" | "perEditor"> {
  application: string;
  /** Set for a shell's own files, which keyline has found by itself. */
  isFound?: boolean;
  /** Set if macros and keys that run programs are to be left to the shell. */
  onlyEditing?: boolean;
  /** Set for one line of a series, which may leave a test open for the next. */
  isOneOfSeries?: boolean;
  /** Set if the application has chosen a preset. */
  keepsPreset?: boolean;
  sources: Sources;
  /** The dialect that a file's name, or else its text, suggests. */
  detectDialect(file: string, text: string): string | undefined;
  /** What a dialect keeps from one file to those that it includes. */
  perLoad: Slots;
  behaviourNamed: MannerLookup;
}

/** Several sources are read as one script. */
export type Parser = (sources: readonly Source[], surroundings: Surroundings) => Iterable<Located>;

/** A parser from one that takes a single text, and counts offsets from its start. */
export function textByText(
  parse: (text: string, surroundings: Surroundings) => Iterable<Located>,
): Parser {
  return function* (sources, surroundings): Generator<Located> {
    for (const { text, base } of sources) {
      try {
        for (const statement of parse(text, surroundings)) {
          yield { ...statement, offset: base + statement.offset };
        }
      } catch (error) {
        yield problemAt(base + (error instanceof SyntaxProblem ? error.offset : 0), error);
      }
    }
  };
}

export function problemAt(offset: number, cause: unknown): Located {
  return {
    kind: "problem",
    offset,
    message: messageOf(cause),
  };
}

/** The keymap that a binding goes to when its dialect names none. */
export function mainKeymap({ keymaps }: Surroundings): string {
  return keymaps.isVi ? "vi-insert" : "emacs";
}
