/** A mode on top of the base one, such as a search or a pending vi operator. */
export interface Overlay {
  keymap: string;
  /** Whether keys that it does not bind are looked up in the modes below. */
  transparent?: boolean;
  /** Runs after each binding. */
  afterBinding?(succeeded: boolean): void;
  /** Runs when it is taken off the stack, for whatever reason. */
  leave?(): void;
}

/** The stack of modes that decides which keymaps are in force. */
export class ModeStack {
  #base = "";
  /** Whether the base mode is one of vi's. */
  isVi = false;
  /** Set whenever the base is, for whoever follows it to unset. */
  wasBaseSet = false;
  readonly #overlays: Overlay[] = [];
  top: Overlay | undefined;
  /** Grows with every change, so that what is derived from the stack can be cached. */
  version = 0;

  constructor(base: string) {
    this.base = base;
  }

  get base(): string {
    return this.#base;
  }

  set base(keymap: string) {
    this.#base = keymap;
    this.wasBaseSet = true;
    this.isVi = keymap.startsWith("vi-");
    this.version++;
  }

  /** The name of the mode that gets keys first. */
  get current(): string {
    return this.top?.keymap ?? this.#base;
  }

  /** The keymaps to search, best first. */
  get active(): string[] {
    const opaque = this.#overlays.findLastIndex((overlay) => !overlay.transparent);
    const names = this.#overlays.slice(Math.max(0, opaque)).map(({ keymap }) => keymap).reverse();
    return opaque < 0 ? [...names, this.#base] : names;
  }

  has(keymap: string): boolean {
    return this.#overlays.some((overlay) => overlay.keymap === keymap);
  }

  push(overlay: Overlay): void {
    this.#overlays.push(overlay);
    this.top = overlay;
    this.version++;
  }

  /** Leaves the top overlay, or the named one. False if there is none. */
  pop(keymap: string = this.current): boolean {
    const index = this.#overlays.findLastIndex((overlay) => overlay.keymap === keymap);
    if (index < 0) return false;
    this.version++;
    const [left] = this.#overlays.splice(index, 1);
    this.top = this.#overlays.at(-1);
    left.leave?.();
    return true;
  }

  afterBinding(succeeded: boolean): void {
    for (const overlay of this.#overlays.toReversed()) {
      if (this.#overlays.includes(overlay)) overlay.afterBinding?.(succeeded);
    }
  }

  clear(): void {
    while (this.pop());
  }
}
