import { SyntaxProblem } from "../syntax/problem.ts";

/** Finds where the words of bash and zsh end, whatever is nested in them. */
const NESTING_LIMIT = 64;

const PLAIN = /(?:[^\s;&|<>()'"`$\\]+|"[^"\\$`\n]*"|'[^'\n]*'|\$\w+|\\[^])+/y;
const BLANKS = /(?:[^\S\n]+|\\\n|#.*)+/y;
const SINGLE_QUOTED = /'[^']*'/y;
const ESCAPING_QUOTED = /\$'(?:[^'\\]|\\[^])*'/y;
const BACKTICKS = /`(?:[^`\\]|\\[^])*`/y;
const ORDINARY = /(?:[^'"`$\\(){}#]+|\\[^])+/y;
const NUMBER_RANGE = /<\d*-\d*>/y;
const EMPTY_PARENTHESES = /\([ \t]*\)/y;
const LINE = /[^\n]*\n?/y;
/** In a script with a quote left open, a quote that runs over a line like this was never meant to. */
const BINDING_LINE = /\n[ \t]*(?:bind|bindkey|ble-bind|bleopt)[ \t]/;

export class OpenQuote extends SyntaxProblem {}

export abstract class Scanner {
  index = 0;
  /** Set for a second reading, after the first has met a quote that is never closed. */
  suspectsQuotes = false;
  /** The words that end the here-documents which start on the next line. */
  protected readonly documentEnds: string[] = [];
  #depth = 0;

  constructor(readonly text: string, readonly isZsh: boolean, readonly base = 0) {}

  /** Passes over the commands of a substitution, up to its closing parenthesis. */
  protected abstract skipCommands(): void;

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    if (!pattern.test(this.text)) return false;
    this.index = pattern.lastIndex;
    return true;
  }

  take(pattern: RegExp): string | undefined {
    const start = this.index;
    return this.skip(pattern) ? this.text.slice(start, this.index) : undefined;
  }

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.index;
    return pattern.exec(this.text)?.[0];
  }

  /** Passes over blanks and a comment, and gives the next character. */
  next(): string | undefined {
    this.skip(BLANKS);
    return this.text[this.index];
  }

  /** The same, over line ends and here-documents too. */
  nextOverLines(): string | undefined {
    while (this.next() === "\n") {
      this.index++;
      while (this.documentEnds.length > 0 && this.index < this.text.length) {
        if (this.take(LINE)!.trim() === this.documentEnds[0]) this.documentEnds.shift();
      }
    }
    return this.text[this.index];
  }

  problem(message: string, index: number = this.index): SyntaxProblem {
    return new SyntaxProblem(message, this.base + index);
  }

  nested<T>(read: () => T): T {
    if (this.#depth >= NESTING_LIMIT) {
      throw this.problem(`blocks are nested over ${NESTING_LIMIT} deep`);
    }
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  /** Reads a word, which is empty if none is here. A pattern may begin with a parenthesis. */
  word(isPattern = false): string {
    const { text, index: start } = this;
    while (true) {
      this.skip(PLAIN);
      const character = text[this.index];
      if (character === " " || character === "\n" || character === undefined) break;
      if (character === "(" && this.#continuesWord(start, isPattern)) {
        this.skipBracketed(text[this.index - 1] === "=");
      } else if (character === "|" && isPattern && text[this.index + 1] !== "|") this.index++;
      else if ((character === "<" || character === ">") && text[this.index + 1] === "(") {
        this.#skipSubstitution();
      } else if (!this.skipQuoting() && !(this.isZsh && this.skip(NUMBER_RANGE))) break;
    }
    return text.slice(start, this.index);
  }

  /** Passes over one quoted stretch or expansion, if one starts here. */
  skipQuoting(isInQuotes = false): boolean {
    const { text, index: start } = this;
    const [character, following] = [text[start], text[start + 1]];
    if (character === "\\") this.index = Math.min(start + 2, text.length);
    else if (character === "`") this.#skipQuoted(BACKTICKS);
    else if (character === '"') this.#skipDoubleQuoted();
    else if (character === "'") this.#skipQuoted(SINGLE_QUOTED);
    else if (character !== "$") return false;
    else if (following === "'" && !isInQuotes) this.#skipQuoted(ESCAPING_QUOTED);
    else if (following === "(" && text[start + 2] !== "(") this.#skipSubstitution();
    else {
      this.index += following === "$" ? 2 : 1;
      if (following === "(" || following === "{") this.skipBracketed(false, isInQuotes);
    }
    return true;
  }

  /** Passes from an opening parenthesis or brace to its partner. */
  skipBracketed(hasComments = false, isInQuotes = false): void {
    const { text, index: start } = this;
    const [opening, closing] = text[start] === "(" ? "()" : "{}";
    this.nested(() => {
      let depth = 0;
      do {
        this.skip(ORDINARY);
        const character = text[this.index];
        if (character === undefined) throw this.problem(`this ${opening} is never closed`, start);
        if (
          character === "#" && hasComments &&
          (this.index === start + 1 || /\s/.test(text[this.index - 1]))
        ) this.skip(LINE);
        // In "${name:-it's}" the apostrophe is only a letter.
        else if (
          (character === "'" && isInQuotes && !this.peek(/'[^'\n]*'[^\n]*\}/y)) ||
          !this.skipQuoting()
        ) {
          const nests = opening === "(" || depth === 0 || (this.isZsh && !isInQuotes);
          depth += character === opening && nests ? 1 : character === closing ? -1 : 0;
          this.index++;
        }
      } while (depth > 0);
    });
  }

  #continuesWord(start: number, isPattern: boolean): boolean {
    const isList = this.index > start && this.text[this.index - 1] === "=";
    if (isList || isPattern) return true;
    return this.index > start && !this.peek(EMPTY_PARENTHESES) &&
      !/^(if|elif|while|until|for|then|do|else|!|\{)$/.test(this.text.slice(start, this.index));
  }

  #skipSubstitution(): void {
    const start = this.index;
    this.index += 2;
    this.nested(() => this.skipCommands());
    if (this.text[this.index] !== ")") {
      throw this.problem("this parenthesis is never closed", start + 1);
    }
    this.index++;
  }

  #skipQuoted(pattern: RegExp): void {
    const start = this.index;
    this.#checkClosed(start, this.skip(pattern));
  }

  #skipDoubleQuoted(): void {
    const start = this.index++;
    this.nested(() => {
      while (this.index < this.text.length && this.text[this.index] !== '"') {
        if (!this.skip(/[^"`$\\]+/y)) this.skipQuoting(true);
      }
    });
    this.#checkClosed(start, this.index++ < this.text.length);
  }

  #checkClosed(start: number, isClosed: boolean): void {
    if (
      isClosed && !(this.suspectsQuotes && BINDING_LINE.test(this.text.slice(start, this.index)))
    ) return;
    throw new OpenQuote("this quote is never closed", this.base + start);
  }
}
