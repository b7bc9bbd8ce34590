/** A mode on top of the base one, such as a search or a pending vi operator. */
export interface Overlay {
  keymap: string;
  /** Whether keys that it does not bind are looked up in the modes below. */
  transparent?: boolean;
  /** Set for a mode of the user's, a plugin's or the application's, which prompts are told of. */
  isNamed?: boolean;
  /** Runs after each binding. */
  afterBinding?(succeeded: boolean): void;
  /** Runs when it is taken off the stack, for whatever reason. */
  leave?(): void;
}

/** The stack of modes that decides which keymaps are in force. */
export class ModeStack {
  readonly #overlays: Overlay[] = [];

  constructor(public base: string) {}

  /** Whether the base mode is one of vi's. */
  get isVi(): boolean {
    return this.base.startsWith("vi-");
  }

  get top(): Overlay | undefined {
    return this.#overlays.at(-1);
  }

  /** The mode as the user knows it: the last that has been entered by name, or else the base. */
  get shown(): string {
    return this.#overlays.findLast(({ isNamed }) => isNamed)?.keymap ?? this.base;
  }

  /** The name of the mode that gets keys first. */
  get current(): string {
    return this.top?.keymap ?? this.base;
  }

  /** The names of the modes that lie over the base, the top one first. */
  get overlaid(): string[] {
    return this.#overlays.map(({ keymap }) => keymap).reverse();
  }

  /** The keymaps to search, best first. */
  get active(): string[] {
    const names = [];
    for (const { keymap, transparent } of this.#overlays.toReversed()) {
      names.push(keymap);
      if (!transparent) return names;
    }
    names.push(this.base);
    return names;
  }

  has(keymap: string): boolean {
    return this.#overlays.length > 0 && this.#overlays.some((overlay) => overlay.keymap === keymap);
  }

  push(overlay: Overlay): void {
    this.#overlays.push(overlay);
  }

  /** Leaves the top overlay, or the named one. False if there is none. */
  pop(keymap: string = this.current): boolean {
    if (this.#overlays.length === 0) return false;
    const index = this.#overlays.findLastIndex((overlay) => overlay.keymap === keymap);
    if (index < 0) return false;
    const [left] = this.#overlays.splice(index, 1);
    left.leave?.();
    return true;
  }

  afterBinding(succeeded: boolean): void {
    if (this.#overlays.length === 0) return;
    for (const overlay of this.#overlays.toReversed()) {
      if (this.#overlays.includes(overlay)) overlay.afterBinding?.(succeeded);
    }
  }

  clear(): void {
    while (this.pop());
  }
}
