import type { TextRange } from "../../../mod.ts";
import type { Pattern } from "./pattern/pattern.ts";
import type { Saving } from "./saving.ts";
import type { Patterns } from "./search.ts";

export interface Substitution {
  pattern: Pattern;
  replacement: string;
  flags: string;
}

/** What the editor of one file keeps from key to key. */
export interface OpenFile {
  readonly saving: Saving;
  readonly patterns: Patterns;
  numbersLines: boolean;
  lastSubstitution?: Substitution;
  /** The match that a question is about. */
  asksAbout?: TextRange;
}
