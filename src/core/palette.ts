/** From the names of styles to escape sequences. */
import { CURSOR } from "../render/canvas.ts";
import type { Settings } from "../settings/settings.ts";
import { type Span, type StyledLine, styleSequence, withoutColour } from "../text/style.ts";
import { parseStyled } from "../text/styled_text.ts";

const KEPT_LIMIT = 1000;

export class Palette {
  readonly #sequences = new Map<string, string>();

  constructor(private readonly settings: () => Settings, readonly hasColour: boolean) {}

  sequence(style: string): string {
    if (style === "selection") {
      const chosen = parseStyled(this.settings()["active-region-start-color"]).at(-1)![1];
      return (this.hasColour && chosen) || this.sequence("reverse");
    }
    if (style === "suggestion") return this.sequence(this.hasColour ? "gray" : "dim");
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
