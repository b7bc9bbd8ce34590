/** The styles over the line, as escape sequences: the application's colours, and the editor's own marks. */
import type { Context } from "../core/context.ts";
import { reasonOf } from "../host/errors.ts";
import { isBracket, matchingBracket, quotationsIn } from "../text/brackets.ts";
import { type Span, styleSequence, withoutColour } from "../text/style.ts";
import { parseStyled } from "../text/styled_text.ts";
import type { Appearance } from "./appearance.ts";

/** Longer text is not highlighted, and brackets further apart are not matched. */
const HIGHLIGHT_LIMIT = 100_000;
/** Stands for no answer at all. A highlighter's empty one is another array. */
const NO_SPANS: readonly Span[] = [];

export interface StyleOptions extends Pick<Appearance, "highlight"> {
  password?: boolean;
  /** The characters that begin a quotation, whose brackets match none outside it. */
  quotes?: string;
}

export class LineStyles {
  #highlighted = NO_SPANS;
  /** The version of the line that those are for, or NaN if they are for none. */
  #highlightedVersion = NaN;
  readonly #sequences = new Map<string, string>();

  constructor(
    private readonly context: Context,
    private readonly options: StyleOptions,
    private readonly hasColour: boolean,
  ) {}

  /** Has the application asked again, even if the text is the same. */
  forget(): void {
    this.#highlightedVersion = NaN;
  }

  sequence(style: string): string {
    let sequence = this.#sequences.get(style);
    if (sequence === undefined) {
      // The application's own text comes with its sequences.
      const [[, own]] = style[0] === "\x1b"
        ? parseStyled(style).slice(-1)
        : [["", styleSequence(style)]];
      sequence = this.hasColour ? own : withoutColour(own);
      this.#sequences.set(style, sequence);
    }
    return sequence;
  }

  /** The application's spans. If it throws, that costs only the colour. */
  highlighted(): readonly Span[] {
    const { line } = this.context;
    const { highlight, password } = this.options;
    if (this.#highlightedVersion === line.version) return this.#highlighted;
    this.#highlightedVersion = line.version;
    if (!highlight || password || line.length > HIGHLIGHT_LIMIT) {
      return this.#highlighted = NO_SPANS;
    }
    try {
      const spans = highlight(line.text);
      if (!Array.isArray(spans)) {
        throw new TypeError("highlight returns an array, and cannot be async");
      }
      return this.#highlighted = this.withSequences(spans);
    } catch (error) {
      this.context.fail(`highlighting failed: ${reasonOf(error)}`);
      return this.#highlighted = NO_SPANS;
    }
  }

  /** Spans whose styles are names, with escape sequences in their place. */
  withSequences(spans: readonly Span[]): Span[] {
    return Array.from(
      spans,
      ({ start, end, style }) => ({ start, end, style: this.sequence(style) }),
    );
  }

  /** `spans`, and over them matching brackets, a search match or paste, and the selection. */
  marked(spans: readonly Span[]): readonly Span[] {
    const { line, line: { cursor }, decorations: { match, selection }, settings } = this.context;
    if (this.options.highlight || settings["blink-matching-paren"]) {
      const beside = line.slice(cursor - 1, cursor + 1);
      const isByBracket = isBracket(beside[0]) || isBracket(beside[beside.length - 1]);
      const pair = isByBracket && (this.#pairAt(cursor) ?? this.#pairAt(cursor - 1));
      if (pair) spans = spans.concat(pair);
    }
    if (!match && !selection) return spans;
    const region = parseStyled(settings["active-region-start-color"]).at(-1)![1];
    const style = (this.hasColour && region) || this.sequence("reverse");
    const ranges = [
      ...match && settings["enable-active-region"] ? [match] : [],
      ...selection?.() ?? [],
    ];
    return spans.concat(ranges.map(({ start, end }) => ({ start, end, style })));
  }

  #pairAt(at: number): Span[] | undefined {
    const { line } = this.context;
    if (!isBracket(line.slice(at, at + 1))) return undefined;
    const partner = this.#partnerOf(at);
    if (partner === undefined) return undefined;
    const style = this.sequence("bold underline");
    return [at, partner].map((start) => ({ start, end: start + 1, style }));
  }

  #partnerOf(at: number): number | undefined {
    const { line } = this.context;
    const { quotes } = this.options;
    if (!quotes || line.length > HIGHLIGHT_LIMIT) return matchingBracket(line, at, HIGHLIGHT_LIMIT);
    const quotationAt = quotationsIn(line.text, quotes);
    return matchingBracket(line, at, Infinity, (index) => quotationAt(index) === quotationAt(at));
  }
}
