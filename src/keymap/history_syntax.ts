/** Where a history reference may stand, and what may follow it. The patterns are sticky. */
export interface HistorySyntax {
  /** Text in which a `!` is no reference. */
  plain: RegExp;
  /** The same outside double quotes. A quote may still be open while one types. */
  plainIfUnquoted?: RegExp;
  /** Whether blanks may come before `^old^new`. */
  allowsIndent: boolean;
  /** Whether `!#`, the line so far, is expanded only with the whole line. */
  defersOwnLine: boolean;
  /** Whether a key that expands a word leaves the words before it alone. */
  expandsOneWord?: boolean;
  /** Whether `!$` and the like refer to the event of the reference before, or else to the last. */
  reusesEvent: boolean;
  /** Which word `%` is, if several hold what was searched for. */
  matchedWord: "first" | "last";
  /** A modifier, up to the delimiter of a substitution. Its groups are flags, letter and count. */
  modifier: RegExp;
  /** What may follow a substitution, to have it made everywhere. */
  globalSuffix?: RegExp;
  /**
   * How modifiers act: on the whole text, which stays as it is if it has no `/` for `:h`; the same,
   * but that is an error; or on one word at a time.
   */
  modifiers: "lenient" | "strict" | "by-word";
  /** The letters of modifiers that only the shell can carry out, once the line is entered. */
  leftToShell: string;
}

/** That of bash. */
export const USUAL_HISTORY_SYNTAX: HistorySyntax = {
  plain: /\\+!|\\.|\$!|\$\{!|\[!/y,
  plainIfUnquoted: /\$'(?:\\.|[^'])*'?|'[^']*'?|(?<=^|[\s;&|(])#.*/y,
  allowsIndent: false,
  defersOwnLine: false,
  reusesEvent: false,
  matchedWord: "last",
  modifier: /:([gaG]?)(.?)/y,
  modifiers: "lenient",
  leftToShell: "p",
};
