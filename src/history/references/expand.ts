/** Replaces history references: `!!`, `!-2:1`, `!git:$:h`, `^old^new`. */
import type { Host } from "../../host/host.ts";
import type { HistorySyntax } from "../../keymap/history_syntax.ts";
import { firstOf } from "../../text/sequences.ts";
import type { HistoryStore } from "../store.ts";
import { type Modifier, MODIFIERS, type Substitution } from "./modifiers.ts";
import { DESIGNATOR, historyWords, selectWords } from "./words.ts";

const REFERENCE_START = /!(?![\s=("');&|<>]|$)/y;
const EVENT = /[!#]|-?\d+|\?[^?\n]*\??|[^\s:("'`$^*%;&|<>)}-]+/y;

/** What one reference leaves for later ones, which may be in another line. */
export class LastUsed {
  substitution: Substitution = { old: "", replacement: "" };
  search = "";
  matchedWord: string | undefined;
}

export interface ExpansionOptions {
  history: HistoryStore;
  /** The line counts as entered just before this entry. */
  end: number;
  /** What `!!` and `!-2` count in, as far as it goes. History also has other processes' entries. */
  ownLines?: readonly string[];
  syntax: HistorySyntax;
  host: Host;
  lastUsed: LastUsed;
  /** Whether `!42` counts in a history that only the shell has. */
  hasOwnNumbers?: boolean;
  /** Whether `!#`, the line so far, stays as it is. */
  sparesOwnLine?: boolean;
  /** Is told of a `:p`, by one who is about to run the line. */
  onPrint?(): void;
}

/** Thrown at a reference that the shell must expand itself. */
class LeftToShell extends Error {}

class Expansion {
  readonly #syntax: HistorySyntax;
  #index = 0;
  #expanded = "";
  #lastEvent: string | undefined;

  constructor(private readonly line: string, private readonly options: ExpansionOptions) {
    this.#syntax = options.syntax;
  }

  run(): string {
    const { plain, plainIfUnquoted, allowsIndent } = this.#syntax;
    const indent = this.#take(allowsIndent ? /\s*(?=\^)/y : /(?=\^)/y);
    if (indent) this.#expanded = indent[0] + this.#quickSubstitution();

    let isQuoted = false;
    // Quoting starts anew inside `$(`.
    const wasQuoted: boolean[] = [];
    while (this.#index < this.line.length) {
      const spared = this.#take(plain) ?? (isQuoted ? null : this.#take(plainIfUnquoted)) ??
        (this.options.sparesOwnLine ? this.#take(/!#/y) : null);
      if (spared) this.#expanded += spared[0];
      else if (this.#take(REFERENCE_START)) this.#expanded += this.#reference();
      else {
        const character = this.line[this.#index++];
        if (character === '"') isQuoted = !isQuoted;
        else if (character === "(" && (!isQuoted || this.#expanded.endsWith("$"))) {
          wasQuoted.push(isQuoted);
          isQuoted = false;
        } else if (character === ")" && !isQuoted) isQuoted = wasQuoted.pop() ?? false;
        this.#expanded += character;
      }
    }
    return this.#expanded;
  }

  #take(pattern: RegExp | undefined): RegExpExecArray | null {
    if (!pattern) return null;
    pattern.lastIndex = this.#index;
    const match = pattern.exec(this.line);
    if (match) this.#index = pattern.lastIndex;
    return match;
  }

  #quickSubstitution(): string {
    const previous = this.#eventText("!");
    return this.#modified(this.#apply(previous, this.#modifier("", "s")));
  }

  #reference(): string {
    const isBraced = this.#take(/\{/y) !== null;
    const event = this.#take(EVENT)?.[0];
    const reused = event === undefined && this.#syntax.reusesEvent ? this.#lastEvent : undefined;
    const source = this.#lastEvent = reused ?? this.#eventText(event ?? "!");
    const designator = this.#take(DESIGNATOR)?.[0];
    const text = this.#modified(
      designator ? selectWords(source, designator, this.options.lastUsed.matchedWord) : source,
    );
    if (isBraced && !this.#take(/\}/y)) throw new RangeError("!{: the } is missing");
    return text;
  }

  #eventText(event: string): string {
    const text = event === "#" ? this.#expanded : this.#find(event);
    if (text === undefined) throw new RangeError(`!${event}: event not found`);
    return text;
  }

  #find(event: string): string | undefined {
    const { history, end, ownLines = [], hasOwnNumbers } = this.options;
    if (event[0] === "?") return this.#search(event.replace(/^\?|\?$/g, ""));
    if (/^\d+$/.test(event)) {
      if (hasOwnNumbers) throw new LeftToShell();
      return firstOf(history, (_, index) => index === Number(event) - 1)?.text;
    }
    const stepsBack = /^-\d+$/.test(event) ? -Number(event) : 1;
    const text = /^(!|-\d+)$/.test(event) ? "" : event;
    if (text === "" && stepsBack > 0 && stepsBack <= ownLines.length) {
      return ownLines.at(-stepsBack);
    }
    let seen = 0;
    const query = { text, isPrefix: true, accepts: () => ++seen === stepsBack };
    const id = history.find(query, end - 1, -1);
    return id === undefined ? undefined : history.text(id);
  }

  #search(given: string): string | undefined {
    const { history, end, lastUsed } = this.options;
    const text = given || lastUsed.search;
    const id = text ? history.find({ text }, end - 1, -1) : undefined;
    const entry = id === undefined ? undefined : history.text(id);
    if (entry === undefined) return undefined;
    const matches = historyWords(entry).filter((word) => word.includes(text.split(" ")[0]));
    lastUsed.search = text;
    lastUsed.matchedWord = matches.at(this.#syntax.matchedWord === "first" ? 0 : -1);
    return entry;
  }

  #modified(text: string): string {
    for (let match; (match = this.#take(this.#syntax.modifier));) {
      const [, flags = "", letter, count] = match;
      text = this.#apply(text, this.#modifier(flags, letter, Number(count ?? 0)));
    }
    return text;
  }

  /** Reads the rest of a modifier, if it has any. */
  #modifier(flags: string, letter: string, count = 0): Modifier {
    const { lastUsed } = this.options;
    if (letter === "s") lastUsed.substitution = this.#substitution();
    const { substitution } = lastUsed;
    if (letter !== "s" && letter !== "&") return { flags, letter, count, substitution };
    if (substitution.old === "") throw new RangeError(`:${letter}: no earlier substitution`);
    if (this.#take(this.#syntax.globalSuffix)) flags = "g";
    return { flags, letter: "s", count, substitution };
  }

  #substitution(): Substitution {
    const { substitution: last, search } = this.options.lastUsed;
    const delimiter = this.line[this.#index++];
    const old = this.#upTo(delimiter) || last.old || search;
    const replacement = this.#upTo(delimiter).replace(/\\?&/g, (sign) => sign === "&" ? old : "&");
    return { old, replacement };
  }

  /** Reads past the delimiter, which a backslash escapes, or else to the end of the line. */
  #upTo(delimiter: string): string {
    const { line } = this;
    let text = "";
    while (this.#index < line.length && line[this.#index] !== "\n") {
      const character = line[this.#index++];
      if (character === delimiter) break;
      const isEscape = character === "\\" && line[this.#index] === delimiter;
      text += isEscape ? line[this.#index++] : character;
    }
    return text;
  }

  #apply(text: string, modifier: Modifier): string {
    const { letter, substitution } = modifier;
    const { modifiers, leftToShell } = this.#syntax;
    const changes = MODIFIERS[modifiers];
    if (letter === "p" && this.options.onPrint) {
      this.options.onPrint();
      return text;
    }
    if (letter !== "" && leftToShell.includes(letter)) throw new LeftToShell();
    if (!Object.hasOwn(changes, letter)) throw new RangeError(`:${letter}: unknown modifier`);
    const changed = changes[letter](text, modifier, this.options.host);
    if (changed !== undefined) return changed;
    throw new RangeError(
      letter === "s"
        ? `${substitution.old}: nothing to substitute`
        : `:${letter}: does not apply to ${text}`,
    );
  }
}

/**
 * A line that only the shell can expand is given back as it is.
 *
 * @throws {RangeError} If a reference is malformed, or what it names is not there.
 */
export function expandHistory(line: string, options: ExpansionOptions): string {
  try {
    return new Expansion(line, options).run();
  } catch (error) {
    if (error instanceof LeftToShell) return line;
    throw error;
  }
}
