import type { Source } from "../loading/sources.ts";
import { SyntaxProblem } from "../syntax/problem.ts";
import { OpenQuote, Scanner } from "./scanner.ts";
import type { Arm, Construct, RawWord, Step } from "./tree.ts";

/** The grammar of bash and zsh. A mistake costs the rest of its line, and no more. */
const PROBLEM_LIMIT = 1000;

const KEYWORD =
  /(?:if|for|foreach|select|while|until|repeat|case|function|time|coproc|\[\[|!)(?=[\s;(]|$)|\(\(?|\{/y;
const CLOSER = /(?:then|elif|else|fi|do|done|esac|end)(?=[\s;&|<>(){}]|$)|[)}]|;[;&|]/y;
const REDIRECTION = /(?:\d*|&|\{\w+\})(?:<<<|<<-?|<>|>>|[<>])(?![(]|\d*-\d*>)[&|!]?/y;
const PARENTHESES = /\([ \t]*\)/y;
const ALWAYS = /always[ \t]*(?=\{)/y;
const IN = /in(?=[\s;]|$)/y;
const FUNCTION_NAME = /(?:\$\{[^}\s]*\}|\{[^\s}]*,[^\s}]*\}|[^\s;(){])+/y;
const NAME = /\w+/y;
const TEST_OPERATOR = /&&|\|\||[()]|[<>!](?=[\s(])/y;

const APART: Construct = { kind: "apart" };

export class BourneParser extends Scanner {
  readonly problems: SyntaxProblem[] = [];

  script(): Step[] {
    const steps = this.#list();
    while (this.index < this.text.length) {
      const start = this.index;
      const closer = this.take(CLOSER);
      // After a mistake, the end of its block is no news.
      if (this.problems.length === 0) {
        this.problems.push(this.problem(`this ${closer} closes nothing`, start));
      }
      for (const step of this.#list()) steps.push(step);
    }
    return steps;
  }

  protected skipCommands(): void {
    this.#list();
  }

  /** Commands up to a word that closes a block. In a head, zsh lets the body follow with no separator. */
  #list(isHead = false): Step[] {
    const steps: Step[] = [];
    while (this.nextOverLines() !== undefined && !this.peek(CLOSER)) {
      const start = this.index;
      try {
        this.#chain(steps);
        const next = this.next();
        if (next === "&" && steps.length > 0) steps[steps.length - 1].construct = APART;
        if (next === "\n" || next === undefined || this.peek(CLOSER) || this.skip(/;|&[|!]?/y)) {
          continue;
        }
        if (isHead && this.isZsh) break;
        throw this.problem(`${JSON.stringify(next)} is not expected here`);
      } catch (problem) {
        if (!(problem instanceof SyntaxProblem)) throw problem;
        this.#recover(problem, start);
      }
    }
    return steps;
  }

  #recover(problem: SyntaxProblem, start: number): void {
    this.problems.push(problem);
    const end = this.text.indexOf("\n", Math.max(start, problem.offset - this.base));
    // Each mistake may cost a look at all the rest.
    this.index = end < 0 || this.problems.length >= PROBLEM_LIMIT ? this.text.length : end;
  }

  /** Pipelines joined by `&&` and `||`. */
  #chain(steps: Step[]): void {
    let condition: Step["condition"];
    while (true) {
      const start = this.base + this.index;
      const isNegated = this.text[this.index] === "!" && this.skip(/![ \t]+/y);
      let construct = this.#command();
      while (this.next() === "|" && this.skip(/\|&|\|(?!\|)/y)) {
        this.nextOverLines();
        this.#command();
        construct = APART;
      }
      steps.push({ construct, start, end: this.base + this.index, condition, isNegated });
      const next = this.text[this.index];
      if ((next !== "&" && next !== "|") || !this.skip(/&&|\|\|/y)) return;
      condition = next === "&" ? "and" : "or";
      this.nextOverLines();
    }
  }

  #command(): Construct {
    const start = this.index;
    const keyword = this.take(KEYWORD);
    const construct = keyword && this.nested(() => this.#compound(keyword, start));
    if (!construct) {
      this.index = start;
      return this.#simple();
    }
    while (this.next() && this.#redirection());
    return construct;
  }

  #redirection(): boolean {
    const operator = this.take(REDIRECTION);
    if (!operator) return false;
    this.next();
    const target = this.#argument();
    if (/(^|[^<])<<-?$/.test(operator)) this.documentEnds.push(target.replace(/['"\\]/g, ""));
    return true;
  }

  #argument(isPattern = false): string {
    const text = this.word(isPattern);
    if (!this.isZsh || !text.endsWith("}")) return text;
    // To zsh, a brace that nothing in the word has opened ends the block.
    const bare = text.replace(/\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"/g, "");
    if (bare.split("}").length <= bare.split("{").length) return text;
    this.index--;
    return text.slice(0, -1);
  }

  #words(): RawWord[] {
    const words: RawWord[] = [];
    for (let next; (next = this.next()) !== undefined && next !== "\n" && next !== ";";) {
      if ("<>&{0123456789".includes(next) && this.#redirection()) continue;
      const start = this.index;
      const isPattern = next === "(" && this.isZsh && words.length > 0 && !this.peek(PARENTHESES);
      const text = this.#argument(isPattern);
      if (text === "") break;
      words.push({ text, offset: this.base + start });
    }
    return words;
  }

  #simple(): Construct {
    const start = this.index;
    const words = this.#words();
    if (this.text[this.index] !== "(" || !this.skip(PARENTHESES)) return { kind: "simple", words };
    return this.nested(() => this.#function(words.map(({ text }) => text), start));
  }

  #function(names: string[], start: number): Construct {
    const isBraced = this.nextOverLines() === "{";
    const body: Step[] = isBraced
      ? this.#braced(`the function ${names[0] ?? ""}`, start)
      : this.#single();
    const words = names.length === 0 ? this.#words() : [];
    while (this.next() && this.#redirection());
    return { kind: "function", names, body, words };
  }

  #single(): Step[] {
    const start = this.base + this.index;
    const construct = this.#command();
    return [{ construct, start, end: this.base + this.index }];
  }

  /** Nothing means that the keyword is an ordinary word here. */
  #compound(keyword: string, start: number): Construct | undefined {
    switch (keyword) {
      case "if":
        return this.#if(start);
      case "case":
        return this.#case(start);
      case "for":
      case "foreach":
        return this.#for(keyword, start);
      case "select":
        this.#for(keyword, start);
        return APART;
      case "while":
      case "until": {
        const test = this.#list(true);
        return {
          kind: "while",
          first: [],
          test,
          body: this.#loopBody(start),
          between: [],
          isUntil: keyword === "until",
        };
      }
      case "repeat":
        if (!this.isZsh || this.next() === "(") return undefined;
        this.word();
        return { kind: "group", body: this.#loopBody(start) };
      case "function": {
        const names: string[] = [];
        for (let name; this.next() && (name = this.take(FUNCTION_NAME));) names.push(name);
        this.skip(PARENTHESES);
        this.skip(/[ \t]*;/y);
        return this.#function(names, start);
      }
      case "[[":
        return this.#test(start);
      case "{":
        return this.#group(start);
      case "((":
      case "(":
        return this.#parenthesised(start);
      default:
        return this.next() === "(" && this.peek(PARENTHESES) ? undefined : this.#command();
    }
  }

  #parenthesised(start: number): Construct {
    this.index = start;
    if (this.skip(PARENTHESES)) return this.#function([], start);
    if (this.text[++this.index] === "(") {
      this.skipBracketed();
      if (this.text[this.index++] === ")") {
        return { kind: "arithmetic", expression: this.text.slice(start + 2, this.index - 2) };
      }
      this.index = start + 1;
    }
    this.#list();
    this.#close(")", "this parenthesis", start);
    return APART;
  }

  #group(start: number): Construct | undefined {
    if (!this.isZsh && !/\s/.test(this.text[this.index] ?? " ")) return undefined;
    this.index = start;
    let body = this.#braced("this brace", start);
    if (this.next() && this.skip(ALWAYS)) body = body.concat(this.#braced("this brace", start));
    return { kind: "group", body };
  }

  #braced(what: string, start: number): Step[] {
    this.index++;
    const body = this.#list();
    this.#close("}", what, start);
    return body;
  }

  #takeCloser(closer: string): boolean {
    return this.peek(CLOSER) === closer && this.skip(CLOSER);
  }

  #close(closer: string, what: string, start: number): void {
    if (!this.#takeCloser(closer)) {
      this.problems.push(this.problem(`${what} is never closed`, start));
    }
  }

  #if(start: number): Construct {
    const branches = [];
    let isShort;
    do {
      const test = this.#list(true);
      isShort = !this.#takeCloser("then");
      branches.push({ test, body: isShort ? this.#shortBody(start) : this.#list() });
    } while (this.next() && this.#takeCloser("elif"));
    if (this.#takeCloser("else")) {
      isShort &&= this.next() === "{";
      branches.push({ test: [], body: isShort ? this.#shortBody(start) : this.#list() });
    }
    if (!isShort) this.#close("fi", "this if", start);
    return { kind: "if", branches };
  }

  /** zsh's body without `then` or `do`: a block in braces, or one command. */
  #shortBody(start: number): Step[] {
    if (this.next() === "{") return this.#braced("this brace", this.index);
    if (!this.isZsh || this.index >= this.text.length) {
      this.problems.push(this.problem("this block has no then or do", start));
    }
    const steps: Step[] = [];
    this.#chain(steps);
    return steps;
  }

  #loopBody(start: number): Step[] {
    while (this.nextOverLines() === ";") this.index++;
    if (!this.#takeCloser("do")) return this.#shortBody(start);
    const body = this.#list();
    this.#close("done", "this loop", start);
    return body;
  }

  #for(keyword: string, start: number): Construct {
    if (this.next() === "(") {
      const head = this.#parenthesised(this.index);
      const offset = this.base + start;
      const [first = [], test = [], between = []] =
        (head.kind === "arithmetic" ? head.expression : "").split(";")
          .map((
            expression,
          ): Step[] => [{
            construct: { kind: "arithmetic", expression },
            start: offset,
            end: offset,
          }]);
      return { kind: "while", first, test, between, body: this.#loopBody(start), isUntil: false };
    }
    const names: string[] = [];
    for (
      let name;
      this.next() && !(names.length > 0 && (this.peek(IN) || this.peek(CLOSER))) &&
      (name = this.take(NAME));
    ) names.push(name);
    let words = [{ text: '"$@"', offset: this.base + start }];
    if (this.next() === "(") {
      this.index++;
      for (words = []; this.nextOverLines() && !this.skip(/\)/y);) {
        const more = this.#words();
        if (more.length === 0) throw this.problem("this list is never closed", start);
        words = words.concat(more);
      }
    } else if (this.nextOverLines() && this.skip(IN)) words = this.#words();
    this.skip(/[ \t]*;/y);
    if (keyword !== "foreach" || (this.nextOverLines() && this.peek(/do\s|\{/y))) {
      return { kind: "for", names, words, body: this.#loopBody(start) };
    }
    const body = this.#list();
    this.#close("end", "this loop", start);
    return { kind: "for", names, words, body };
  }

  #case(start: number): Construct {
    this.next();
    const subject = this.word();
    while (this.nextOverLines() === ";") this.index++;
    const closer = this.skip(/\{/y) ? "}" : (this.skip(IN), "esac");
    const arms: Arm[] = [];
    this.skip(/[ \t]*;/y);
    while (this.nextOverLines() && this.peek(CLOSER) !== closer) {
      const patterns = this.#patterns();
      const body = this.#list();
      const ending = this.take(/;;&|;[;&|]/y);
      arms.push({ patterns, body, fallsThrough: ending === ";&" });
      if (!ending) break;
    }
    this.#close(closer, "this case", start);
    return { kind: "case", subject, arms };
  }

  #patterns(): string {
    const start = this.index;
    if (this.text[start] === "(") {
      this.skipBracketed();
      // In zsh the parenthesis may be the pattern's own, as in `(a|b)*)`.
      const goesOn = this.isZsh && this.peek(/[ \t]*[|)]|[^\s;]/y);
      if (!goesOn) {
        return this.text.slice(start + 1, this.index - 1).replace(/\s*\|\s*/g, "|").trim();
      }
      this.index = start;
    }
    let patterns = "";
    while (this.next() !== ")") {
      const pattern = this.word(true);
      if (pattern === "") throw this.problem("this pattern has no closing parenthesis", start);
      patterns += pattern;
    }
    this.index++;
    return patterns;
  }

  #test(start: number): Construct {
    const words: string[] = [];
    while (this.nextOverLines() && !this.skip(/\]\](?=[\s;&|)}<>]|$)/y)) {
      const isPattern = !/^(&&|\|\||[(!])$/.test(words.at(-1) ?? "(") &&
        (/^(==?|!=|=~)$/.test(words.at(-1)!) || this.text[this.index] === "(");
      const word = (isPattern ? undefined : this.take(TEST_OPERATOR)) ?? this.word(isPattern);
      if (word === "" && !this.peek(/[<>]/y)) throw this.problem("this [[ is never closed", start);
      words.push(word || this.text[this.index++]);
    }
    return { kind: "test", words };
  }
}

export function parseBourne(
  { text, base }: Source,
  isZsh: boolean,
): { steps: Step[]; problems: SyntaxProblem[] } {
  let parser = new BourneParser(text, isZsh, base);
  let steps = parser.script();
  if (parser.problems.some((problem) => problem instanceof OpenQuote)) {
    parser = new BourneParser(text, isZsh, base);
    parser.suspectsQuotes = true;
    steps = parser.script();
  }
  return { steps, problems: parser.problems };
}
