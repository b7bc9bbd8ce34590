/** Vim's patterns, for vi's searches and for the ex commands. */
import type { FindRequest, Line, LiveLine, TextRange } from "../../../mod.ts";
import { Pattern } from "./pattern/pattern.ts";

export class Patterns {
  /** `:g` gives its command the same pattern for every line. */
  #compiled: Pattern | undefined;

  constructor(private readonly redraw: () => void) {}

  find({ pattern, content, from, direction, signal }: FindRequest): Promise<TextRange | undefined> {
    return this.#compile(pattern, false).find(content, from, direction, signal);
  }

  /** The pattern that a command gives, or else the last one. Later searches and commands take it too. */
  use(line: LiveLine, source: string, ignoresCase = false): Pattern {
    source ||= line.lastSearch;
    if (!source) throw new Error("there is no previous search");
    const pattern = this.#compile(source, ignoresCase);
    line.lastSearch = source;
    return pattern;
  }

  /** The next match, from the other end of the text if need be. */
  async around(
    line: Line,
    source: string,
    from: number,
    direction: 1 | -1,
  ): Promise<TextRange | undefined> {
    const { content, signal } = line;
    const pattern = this.use(line, source);
    return await pattern.find(content, from, direction, signal) ??
      await pattern.find(content, direction > 0 ? 0 : content.length, direction, signal);
  }

  #compile(source: string, ignoresCase: boolean): Pattern {
    const last = this.#compiled;
    if (last?.source === source && last.ignoresCase === ignoresCase) return last;
    return this.#compiled = new Pattern(source, ignoresCase, this.redraw);
  }
}
