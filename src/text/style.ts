/** Colours and attributes, by name. */
import { unknownName } from "../keys/spelling.ts";

/** A colour that a style can name. */
export type Colour = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";

/** One of these words, or several with spaces between. Any string is taken. */
export type Style =
  | "bold"
  | "dim"
  | "italic"
  | "underline"
  | "reverse"
  | "strikethrough"
  | "gray"
  | "on-gray"
  | `${"" | "bold " | "bright-" | "on-" | "on-bright-"}${Colour}`
  | string & Record<never, never>;

/** A stretch of the line to draw in a style. Later spans are drawn over earlier ones. */
export interface Span {
  /** The index of its first character. */
  start: number;
  /** The index after its last character. */
  end: number;
  /**
   * Words separated by spaces: `bold`, `dim`, `italic`, `underline`, `reverse`, `strikethrough`,
   * and colours such as `red`, `bright-blue`, `gray`, `color130`, `#ff8800` and `on-green` for the
   * background. `@error` and the like stand for the theme's styles.
   */
  style: Style;
}

/** A line as pieces of text, each with a {@link Style}. */
export type StyledLine = (readonly [text: string, style: string])[];

const ATTRIBUTES = [
  "",
  "bold",
  "dim",
  "italic",
  "underline",
  "",
  "",
  "reverse",
  "",
  "strikethrough",
];
const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

function colourCode(word: string): string | undefined {
  const [, background, bright, name] = /^(on-)?(bright-)?(.*)$/s.exec(word)!;
  const base = background ? 40 : 30;
  if (/^#[\da-f]{6}$/i.test(name)) {
    return `${base + 8};2;${name.match(/\w\w/g)!.map((hex) => parseInt(hex, 16)).join(";")}`;
  }
  const number = /^colou?r(\d{1,3})$/.exec(name)?.[1];
  if (number && Number(number) < 256) return `${base + 8};5;${Number(number)}`;
  if (name === "gray" || name === "grey") return `${base + 60}`;
  return COLOURS.includes(name) ? `${base + (bright ? 60 : 0) + COLOURS.indexOf(name)}` : undefined;
}

/** The escape sequence for a style. Unknown words are passed over; digits are SGR codes. */
export function styleSequence(style: string): string {
  const codes = style.split(" ").filter(Boolean).map((word) =>
    /^[\d;]+$/.test(word) ? word : colourCode(word) ?? Math.max(0, ATTRIBUTES.indexOf(word))
  ).filter(Boolean);
  return codes.length > 0 ? `\x1b[${codes.join(";")}m` : "";
}

/** @throws {RangeError} If a word means nothing. */
export function checkStyle(style: string): void {
  const unknown = style.split(" ").find((word) => word && word !== "none" && !styleSequence(word));
  if (unknown) {
    throw unknownName("style", unknown, [...ATTRIBUTES.filter(Boolean), ...COLOURS, "gray"]);
  }
}

/** The same escape sequences with only their attributes, for `NO_COLOR`. */
export function withoutColour(sequences: string): string {
  return sequences && sequences.replace(/\x1b\[([\d;:]+)m/g, (_, codes: string) => {
    const kept = `;${codes}`.replace(/;[345]8(;5;\d+|;2(;\d+){3}|:[\d:]+)|;([349]|10)\d\b/g, "");
    return kept ? `\x1b[${kept.slice(1)}m` : "";
  });
}
