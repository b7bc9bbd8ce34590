/** Splits the source of a shell script into commands and words, without running any of it. */
import { controlOf, joinBytes, readEscape } from "./escapes.ts";
import { SyntaxProblem } from "./problem.ts";

export type Flavour = "fish" | "posix" | "csh";

export interface Part {
  kind: "text" | "variable" | "substitution" | "operator";
  /** The text itself, the variable's name, or the substitution's source. */
  text: string;
  isQuoted: boolean;
  /** What stands in brackets after a substitution. */
  index?: string;
}

export interface Word {
  parts: Part[];
  offset: number;
  end: number;
}

export interface Command {
  /** Pipes, redirections and a POSIX shell's parentheses are words of one `operator` part. */
  words: Word[];
  /** What joins it to the command before. */
  condition?: "and" | "or";
}

/** The text of a word that has nothing to expand. */
export function literalOf(word: Word | undefined): string | undefined {
  const isLiteral = word?.parts.every(({ kind }) => kind === "text" || kind === "operator");
  return isLiteral ? joinBytes(word!.parts.map(({ text }) => text).join("")) : undefined;
}

export function isOperator({ parts }: Word): boolean {
  return parts[0]?.kind === "operator";
}

const SEPARATOR = /&&|\|\||[;\n]|&(?![>|])/y;
const OPERATOR = /&?\|&?|[\d&]?(?:<<<|<<-?|>>|[<>])(?:&[\d-]?|[|?])?|[()]/y;
const VARIABLE = /\$(?:(\w+(?:\[[^\]\n]*\])?)|\{([^}\n]*)\}|([@*?#-]))/y;
const ORDINARY = /[\w./:=~-]+/y;
/** Where some quote is left open, one that runs over a line like this was never meant to. */
const BINDING_LINE = /^[ \t]*(?:bind|ble-bind|bleopt)[ \t]/;

class Lexer {
  #index = 0;
  #parts: Part[] = [];
  /** The word that ends the here-document which starts on the next line. */
  #documentEnd: string | undefined;
  #isUnbalanced: boolean | undefined;

  constructor(
    private readonly source: string,
    private readonly flavour: Flavour,
    private readonly base: number,
  ) {}

  *commands(): Generator<Command | SyntaxProblem> {
    let command: Command = { words: [] };
    while (this.#skipBlanks()) {
      const separator = this.#take(SEPARATOR)?.[0];
      if (separator) {
        if (separator === "\n") this.#skipDocument();
        if (command.words.length === 0) continue;
        yield command;
        command = {
          words: [],
          condition: separator === "&&" ? "and" : separator === "||" ? "or" : undefined,
        };
        continue;
      }
      try {
        const follows = command.words.at(-1)?.parts[0];
        command.words.push(this.#word());
        if (follows?.kind === "operator" && /^<<-?$/.test(follows.text)) {
          this.#documentEnd = literalOf(command.words.at(-1));
        }
      } catch (problem) {
        if (!(problem instanceof SyntaxProblem)) throw problem;
        yield problem;
        command = { words: [] };
        this.#index = this.#lineEnd(problem.offset - this.base);
      }
    }
    if (command.words.length > 0) yield command;
  }

  #hasOpenQuote(): boolean {
    return this.#isUnbalanced ??= /['"]/.test(
      this.source.replace(/\\[^]|(?<!\S)#.*|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/g, ""),
    );
  }

  #lineEnd(index: number): number {
    const end = this.source.indexOf("\n", index);
    return end < 0 ? this.source.length : end;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#index;
    const match = pattern.exec(this.source);
    if (match) this.#index = pattern.lastIndex;
    return match;
  }

  #skipBlanks(): boolean {
    while (this.#take(/[^\S\n]+|\\\n|#.*/y));
    return this.#index < this.source.length;
  }

  #skipDocument(): void {
    while (this.#documentEnd !== undefined && this.#index < this.source.length) {
      const line = this.#take(/[^\n]*\n?/y)![0];
      if (line.trim() === this.#documentEnd) this.#documentEnd = undefined;
    }
  }

  #add(kind: Part["kind"], text: string, isQuoted: boolean): void {
    const last = this.#parts.at(-1);
    if (kind === "text" && last?.kind === "text" && last.isQuoted === isQuoted) last.text += text;
    else this.#parts.push({ kind, text, isQuoted });
  }

  #word(): Word {
    const { source, flavour } = this;
    const offset = this.#index;
    this.#parts = [];
    const operator = flavour === "fish" && source[offset] === "(" ? null : this.#take(OPERATOR);
    if (operator) this.#add("operator", operator[0], false);
    while (!operator && this.#index < source.length) {
      const character = source[this.#index];
      if (character === "(" && flavour === "fish") this.#substitution(false);
      else if (/[\s;&|<>()]/.test(character) && this.#index > offset) break;
      else if (character === "'" || character === '"') this.#quoted(character);
      else if (character === "\\") this.#escape(flavour === "fish");
      else if (flavour === "posix" && this.#take(/\$(?=')/y)) this.#quoted("$'");
      else if (!this.#expansion(false)) {
        this.#add("text", this.#take(ORDINARY)?.[0] ?? source[this.#index++], false);
      }
    }
    return { parts: this.#parts, offset: this.base + offset, end: this.base + this.#index };
  }

  #escape(knowsCodes: boolean): void {
    const { source } = this;
    const next = source[this.#index + 1] ?? "";
    const control = next === "c" ? source[this.#index + 2] : undefined;
    const code: [string, number] | undefined = control
      ? [controlOf(control), 3]
      : readEscape(source, this.#index);
    const [text, length] = knowsCodes && code ? code : [next === "\n" ? "" : next, 2];
    this.#add("text", text, true);
    this.#index += length;
  }

  #quoted(opening: string): void {
    const { source, flavour } = this;
    const start = this.#index++;
    const escapable = flavour === "csh"
      ? "\n!"
      : opening === '"'
      ? '"\\$`\n'
      : flavour === "fish"
      ? "'\\"
      : "";
    this.#add("text", "", true);
    while (source[this.#index] !== source[start]) {
      const character = source[this.#index];
      const isRunaway = character === "\n" &&
        (flavour === "csh" ||
          (BINDING_LINE.test(source.slice(this.#index + 1, this.#index + 40)) &&
            this.#hasOpenQuote()));
      if (character === undefined || isRunaway) {
        throw new SyntaxProblem("this quote is never closed", this.base + start);
      }
      if (character === "\\" && (opening === "$'" || escapable.includes(source[this.#index + 1]))) {
        this.#escape(opening === "$'");
      } else if (opening !== '"' || !this.#expansion(true)) {
        this.#add("text", source[this.#index++], true);
      }
    }
    this.#index++;
  }

  #expansion(isQuoted: boolean): boolean {
    if (this.#take(/\$(?=\()/y)) return this.#substitution(isQuoted);
    const backticks = this.flavour === "fish" ? null : this.#take(/`([^`]*)`/y);
    const variable = backticks ? null : this.#take(VARIABLE);
    if (backticks) this.#add("substitution", backticks[1], isQuoted);
    if (variable) this.#add("variable", variable[1] ?? variable[2] ?? variable[3], isQuoted);
    return (backticks ?? variable) !== null;
  }

  #substitution(isQuoted: boolean): true {
    const start = this.#index;
    let depth = 0;
    do {
      const piece = this.#take(/\\[^]|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|(?<=\s)#.*|[^]/y)
        ?.[0];
      if (piece === undefined) {
        throw new SyntaxProblem("this parenthesis is never closed", this.base + start);
      }
      depth += piece === "(" ? 1 : piece === ")" ? -1 : 0;
    } while (depth > 0);
    this.#add("substitution", this.source.slice(start + 1, this.#index - 1), isQuoted);
    if (this.flavour === "fish" && !isQuoted) {
      this.#parts.at(-1)!.index = this.#take(/\[([-\d.]+)\]/y)?.[1];
    }
    return true;
  }
}

/** The commands of a script. A problem takes the place of the rest of its line. */
export function lex(
  source: string,
  flavour: Flavour,
  base = 0,
): Generator<Command | SyntaxProblem> {
  return new Lexer(source, flavour, base).commands();
}
