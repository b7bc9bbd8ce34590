import type { Shape } from "./region.ts";

/** The text of lines has no final newline. */
export interface Content {
  text: string;
  shape: Shape;
}

export function isRegisterName(name: string): boolean {
  return /^[\w"\-+*./]$/.test(name);
}

/** Vim's registers. They last from line to line. */
export class Registers {
  readonly #contents = new Map<string, Content>();

  get(name = '"'): Content | undefined {
    return this.#contents.get(name.toLowerCase());
  }

  /** Sets one register and no other; a capital name appends. Returns what it then holds. */
  set(name: string, content: Content): Content {
    const old = /[A-Z]/.test(name) ? this.get(name) : undefined;
    const shape = old?.shape === "line" || content.shape === "line"
      ? "line"
      : (old ?? content).shape;
    const text = old ? old.text + (shape === "character" ? "" : "\n") + content.text : content.text;
    this.#contents.set(name.toLowerCase(), { text, shape });
    return { text, shape };
  }

  yank(name: string | undefined, content: Content): void {
    if (name !== "_") this.set('"', this.set(name && name !== '"' ? name : "0", content));
  }

  delete(name: string | undefined, content: Content, isJump = false): void {
    if (name === "_") return;
    const isNamed = name !== undefined && name !== '"';
    const isSmall = content.shape !== "line" && !content.text.includes("\n");
    this.set('"', isNamed ? this.set(name, content) : content);
    if (isSmall && !isNamed) this.set("-", content);
    if (isSmall && !isJump) return;
    for (let number = 9; number > 1; number--) {
      const newer = this.get(`${number - 1}`);
      if (newer) this.set(`${number}`, newer);
    }
    this.set("1", content);
  }
}
