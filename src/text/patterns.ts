/** How patterns are written, in vi and in JavaScript. */

/** The parts of `/a/b/c`, whose first character is what parts them. The last part takes all the rest. */
export function splitFields(text: string, most = 2): string[] {
  const delimiter = text[0];
  const fields = [""];
  for (const [piece] of text.slice(1).matchAll(/\\?./gs)) {
    const isLast = fields.length === most;
    if (piece === delimiter && !isLast) fields.push("");
    else fields[fields.length - 1] += piece === `\\${delimiter}` && !isLast ? delimiter : piece;
  }
  return fields;
}

/** Text as a pattern in Vim's syntax. */
export function quotePattern(text: string): string {
  return text.replace(/[\\.*[^$]/g, "\\$&");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
