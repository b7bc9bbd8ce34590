/** Vim's patterns, for vi's searches and for the ex commands. */
import type { FindRequest, Line, LiveLine, TextRange } from "../../../mod.ts";
import { BackgroundMatcher } from "./pattern/background.ts";
import { Pattern } from "./pattern/pattern.ts";
import { viPattern } from "./pattern/syntax.ts";

export class Patterns {
  /** `:g` gives its command the same pattern for every line. */
  #compiled: Pattern | undefined;
  readonly #background: BackgroundMatcher;

  constructor(private readonly redraw: () => void) {
    this.#background = new BackgroundMatcher(redraw);
  }

  close(): void {
    this.#background.stop();
  }

  find(request: FindRequest): Promise<TextRange | undefined> {
    const { pattern, content, from, direction, signal, until } = request;
    return this.#compile(pattern, false).find(content, from, direction, signal, until);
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
    const expression = viPattern(source, ignoresCase);
    const last = this.#compiled;
    return `${last?.expression}` === `${expression}` ? last! : this.of(expression);
  }

  of(expression: RegExp): Pattern {
    return this.#compiled = new Pattern(expression, this.#background, this.redraw);
  }
}
