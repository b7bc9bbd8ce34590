/** From the names of styles to escape sequences. */
import { CURSOR } from "../render/canvas.ts";
import type { Settings } from "../settings/settings.ts";
import { type ThemeName, WITHOUT_COLOUR, withThemeStyles } from "../settings/theme.ts";
import { type Span, type StyledLine, styleSequence, withoutColour } from "../text/style.ts";
import { parseStyled } from "../text/styled_text.ts";

const KEPT_LIMIT = 1000;

export class Palette {
  readonly #sequences = new Map<string, string>();

  constructor(private readonly settings: () => Settings, readonly hasColour: boolean) {}

  sequence(style: string): string {
    if (style[0] === "\x1b" || !style.includes("@")) return this.#sequenceOfWords(style);
    const settings: Readonly<Record<string, unknown>> = this.settings();
    const readlines = settings["active-region-start-color"] as string;
    if (readlines && this.hasColour && (style === "@selection" || style === "@match")) {
      return this.#sequenceOfWords(readlines);
    }
    return this.#sequenceOfWords(withThemeStyles(style, (name) => settings[`color-${name}`])) ||
      this.#sequenceOfWords(
        this.hasColour ? "" : WITHOUT_COLOUR[style.slice(1) as ThemeName] ?? "",
      );
  }

  #sequenceOfWords(style: string): string {
    let sequence = this.#sequences.get(style);
    if (sequence === undefined) {
      // The application's own text comes with its sequences.
      const full = style[0] === "\x1b" ? parseStyled(style).at(-1)![1] : styleSequence(style);
      sequence = this.hasColour ? full : withoutColour(full);
      if (this.#sequences.size < KEPT_LIMIT) this.#sequences.set(style, sequence);
    }
    return sequence;
  }

  spans(spans: readonly Span[]): Span[] {
    return spans.map(({ start, end, style }) => ({ start, end, style: this.sequence(style) }));
  }

  line(pieces: StyledLine): StyledLine {
    return pieces.map(([text, style]) => [text, style === CURSOR ? style : this.sequence(style)]);
  }
}
