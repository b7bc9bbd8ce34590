import { matchesIfAllowed } from "../../../host/glob.ts";
import type { Host } from "../../../host/host.ts";
import { kindIfAllowed } from "../../../host/paths.ts";
import { PREDICTABLE, predictOutput } from "../scripts/predictions.ts";
import { controlOf, joinBytes, readEscape } from "../syntax/escapes.ts";
import { calculate } from "./arithmetic.ts";
import { type Expanded, expandParameter, subscriptEnd } from "./parameters.ts";
import { BourneParser } from "./parser.ts";
import { alternativesOf, quotePattern, unquotePattern } from "./patterns.ts";
import { UNKNOWN, type Variables } from "./variables.ts";

/** Expands the words of bash and zsh. Each method throws {@link UNKNOWN} for what only running would tell. */
const SIZE_LIMIT = 1 << 17;
const TOTAL_LIMIT = 1 << 24;
const DEPTH_LIMIT = 32;

/** A word with nothing to expand, in one pair of quotes or none. */
const LITERAL = /^(?:[\w./:=+@%^-]*|'([^']*)'|"([^"\\$`]*)")$/;
const BARE = /[^'"`$\\]+/y;
const BASH_VARIABLE = /\$(?:[A-Za-z_]\w*|[-\d@*#?$!])/y;
const ZSH_VARIABLE = /\$(?:[#+=~^]?\w+|[-@*#?$!])/y;
const GLOB_QUALIFIERS = /(?<=[^\\])\((?:#q)?[-.@/*^:\w]+\)$/;

function unescaped(text: string): string {
  return text.replace(
    /\\(?:c[^]|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|C-[^]|[^])/g,
    (escape) => {
      if (/^\\(c|C-)./s.test(escape)) return controlOf(escape.at(-1)!);
      return readEscape(escape, 0)?.[0] ?? (`\\'"?`.includes(escape[1]) ? escape[1] : escape);
    },
  );
}

export class Expander {
  /** Set when an unset variable has been taken as empty. */
  hasMetUnset = false;
  #depth = 0;
  #total = 0;

  /** `file` gives the path of the file that is being read. */
  constructor(
    readonly variables: Variables,
    readonly isZsh: boolean,
    private readonly host: Host,
    readonly file: () => string,
  ) {}

  /** A word as one text, as in an assignment. */
  text(word: string): string {
    const literal = LITERAL.exec(word);
    return literal
      ? literal[1] ?? literal[2] ?? word
      : joinBytes(unquotePattern(this.#withHome(this.pattern(word))));
  }

  /** The same, with a backslash before each special character that was quoted. */
  pattern(word: string): string {
    return this.#patterns(word, false).join(" ");
  }

  /** The arguments that a word stands for. */
  fields(word: string): string[] {
    if (LITERAL.test(word)) return [this.text(word)];
    return this.#patterns(word, true).flatMap((pattern) => this.#paths(this.#withHome(pattern)))
      .map(joinBytes);
  }

  number(expression: string): number {
    return calculate(this.text(expression), {
      get: (name) => `${this.nested(() => expandParameter(name, this)) ?? 0}`,
      set: (name, value) => this.variables.set(name, value),
    });
  }

  nested<T>(work: () => T): T {
    if (this.#depth >= DEPTH_LIMIT) throw UNKNOWN;
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  #withHome(pattern: string): string {
    return pattern[0] === "~"
      ? pattern.replace(/^~(?=\/|$)/, () => quotePattern(this.text("$HOME")))
      : pattern;
  }

  #paths(given: string): string[] {
    const pattern = this.isZsh ? given.replace(GLOB_QUALIFIERS, "") : given;
    const bare = pattern.replace(/\\[^]/g, "");
    if (!/[*?]|\[.+\]|\{.*,.*\}/.test(bare) && pattern === given) return [unquotePattern(pattern)];
    const paths = alternativesOf(pattern).flatMap((each) => matchesIfAllowed(each, this.host));
    if (pattern !== given) return paths.filter((path) => kindIfAllowed(path, this.host));
    return paths.length > 0 ? paths : [unquotePattern(pattern)];
  }

  #patterns(word: string, splits: boolean): string[] {
    const scanner = new BourneParser(word, this.isZsh);
    const patterns = [""];
    let [isInQuotes, keepsEmpty, size] = [false, false, 0];
    while (scanner.index < word.length) {
      const start = scanner.index;
      const character = word[start];
      let pieces: string[];
      if (character === '"') {
        scanner.index++;
        isInQuotes = !isInQuotes;
        keepsEmpty ||= !/^"\$(@|\{\w+\[@\]\})"$/.test(word);
        continue;
      } else if (scanner.skip(BARE) || (character === "'" && isInQuotes && ++scanner.index)) {
        const text = word.slice(start, scanner.index);
        if (!isInQuotes && /[<>]\(/.test(text)) throw UNKNOWN;
        pieces = [isInQuotes ? quotePattern(text) : text];
      } else if (character === "\\") {
        const escaped = word[start + 1] ?? "";
        scanner.index += 2;
        const staysEscaped = isInQuotes && !'"$`\\\n'.includes(escaped);
        pieces = [quotePattern(staysEscaped ? `\\${escaped}` : escaped.replace("\n", ""))];
      } else if (character === "'" || (!isInQuotes && word.startsWith("$'", start))) {
        this.#skipQuoting(scanner, false);
        keepsEmpty = true;
        const inside = word.slice(word.indexOf("'", start) + 1, scanner.index - 1);
        pieces = [quotePattern(character === "$" ? unescaped(inside) : inside)];
      } else {
        pieces = this.#pieces(
          this.#expansion(scanner, isInQuotes),
          splits && !isInQuotes,
          isInQuotes && !word.includes("@"),
        );
      }
      size += pieces.reduce((sum, piece) => sum + piece.length + 1, 0);
      if (size > SIZE_LIMIT && size > 2 * word.length) {
        throw new RangeError(`a word expands to over ${SIZE_LIMIT} characters`);
      }
      patterns[patterns.length - 1] += pieces[0] ?? "";
      for (const piece of pieces.slice(1)) patterns.push(piece);
    }
    if ((this.#total += size) > TOTAL_LIMIT && size > 2 * word.length) throw UNKNOWN;
    return keepsEmpty ? patterns : patterns.filter(Boolean);
  }

  #pieces(value: Expanded, splits: boolean, joins: boolean): string[] {
    if (value === undefined) this.hasMetUnset = true;
    const items = typeof value === "string" ? [value] : value ?? [];
    if (!splits || this.isZsh) return (joins ? [items.join(" ")] : items).map(quotePattern);
    // bash splits what was not quoted, and takes its wildcards as such.
    return items.flatMap((item) => item.split(/[ \t\n]+/)).map((item) =>
      quotePattern(item).replace(/\\([*?])/g, "$1")
    );
  }

  #skipQuoting(scanner: BourneParser, isInQuotes: boolean): void {
    try {
      scanner.skipQuoting(isInQuotes);
    } catch {
      // A piece of a word, such as a subscript, may hold half a pair.
      throw UNKNOWN;
    }
  }

  #expansion(scanner: BourneParser, isInQuotes: boolean): Expanded {
    const { text, index: start } = scanner;
    if (scanner.skip(this.isZsh ? ZSH_VARIABLE : BASH_VARIABLE)) {
      if (this.isZsh && text[scanner.index] === "[") {
        scanner.index += subscriptEnd(text.slice(scanner.index));
      }
      if (this.isZsh) scanner.skip(/(?::[htrelAau](?!\w))+/y);
    } else this.#skipQuoting(scanner, isInQuotes);
    const source = text.slice(start, scanner.index);
    return this.nested(() => {
      if (source === "$") return source;
      if (source.startsWith("$((")) return `${this.number(source.slice(3, -2))}`;
      if (source[0] === "`" || source[1] === "(") {
        return this.#output(source.slice(source[0] === "`" ? 1 : 2, -1));
      }
      return expandParameter(source[1] === "{" ? source.slice(2, -1) : source.slice(1), this);
    });
  }

  #output(code: string): string {
    const steps = new BourneParser(code, this.isZsh).script();
    const commands = steps.map(({ construct }) => {
      if (construct.kind !== "simple" || !PREDICTABLE.test(construct.words[0]?.text ?? "")) {
        throw UNKNOWN;
      }
      return construct.words.flatMap(({ text }) => this.fields(text));
    });
    const isFolderIdiom = commands.length === 2 && commands[0][0] === "cd" &&
      commands[1][0] === "pwd";
    const output = isFolderIdiom
      ? commands[0].at(-1)
      : commands.length === 1
      ? predictOutput(commands[0], this.host)
      : undefined;
    if (output === undefined) throw UNKNOWN;
    return output;
  }
}
