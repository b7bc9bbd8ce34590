/** Pastes that show as a short label. Each is one private character in the line, so it edits as one. */

const FIRST = 0x10f000;
const COUNT = 0xff0;
const STAND_IN = /[\u{10f000}-\u{10ffef}]/gu;

export class Chips {
  readonly #byCharacter = new Map<string, { label: string; text: string }>();

  /** Gives the character that stands for `text`; or, if there are too many, the text itself. */
  add(label: string, text: string): string {
    if (this.#byCharacter.size === COUNT) return text;
    const character = String.fromCodePoint(FIRST + this.#byCharacter.size);
    this.#byCharacter.set(character, { label, text });
    return character;
  }

  labelOf(grapheme: string): string | undefined {
    return this.#byCharacter.size > 0 ? this.#byCharacter.get(grapheme)?.label : undefined;
  }

  expand(text: string): string {
    if (this.#byCharacter.size === 0) return text;
    return text.replace(
      STAND_IN,
      (character) => this.#byCharacter.get(character)?.text ?? character,
    );
  }
}
