/** A command line that has been checked against its command's spec. */
export interface Arguments {
  /** Each option given, with its value or "". */
  options: Record<string, string | undefined>;
  operands: string[];
  /** The options' names as they were given, repeats included. */
  order?: string[];
}

/** Wrong usage: reported in a line, with exit status 2. */
export class UsageError extends Error {}

/** The values of an option that may be given several times are joined with this. */
export const VALUE_SEPARATOR = "\0";
