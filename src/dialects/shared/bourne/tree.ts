/** A script of bash or zsh, as the parser gives it. */

/** A word as it is written, quotes and all. */
export interface RawWord {
  text: string;
  offset: number;
}

export interface Arm {
  /** Its patterns, with `|` between them. */
  patterns: string;
  body: Step[];
  fallsThrough: boolean;
}

export type Construct =
  | { kind: "simple"; words: RawWord[] }
  | { kind: "test"; words: string[] }
  | { kind: "arithmetic"; expression: string }
  | { kind: "group"; body: Step[] }
  /** An `else` has no test. */
  | { kind: "if"; branches: { test: Step[]; body: Step[] }[] }
  | { kind: "case"; subject: string; arms: Arm[] }
  | { kind: "for"; names: string[]; words: RawWord[]; body: Step[] }
  | { kind: "while"; first: Step[]; test: Step[]; body: Step[]; between: Step[]; isUntil: boolean }
  /** One without names runs at once, with `words` as its arguments. */
  | { kind: "function"; names: string[]; body: Step[]; words: RawWord[] }
  /** What runs in another process, and so changes nothing in the shell. */
  | { kind: "apart" };

/** A command, and how it is joined to the one before. */
export interface Step {
  construct: Construct;
  start: number;
  end: number;
  condition?: "and" | "or";
  isNegated?: boolean;
}
