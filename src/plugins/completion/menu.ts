/** The menu under the line, for completions and for history. */
import type { Candidate } from "../../complete/completer.ts";
import { Menu, MENU_MOVES, type MenuMove } from "../../complete/menu.ts";
import type { Context } from "../../core/context.ts";
import { type Result, runNamed, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { ESCAPE, isPrintable } from "../../keys/key.ts";
import { TextBuffer } from "../../text/buffer.ts";
import { unquote, wordAt } from "../../text/tokens.ts";
import { Documentation } from "./documentation.ts";
import { dropSuffix } from "./suffix.ts";

/** What a menu offers, and how a choice gets into the line. */
export interface MenuSource {
  /** Where the text that a choice replaces starts; it ends at the cursor. */
  start: number;
  /** The items for that text as it now is and for the search field; at least `wanted` if any more exist. */
  items(typed: string, search: string, wanted: number): readonly Candidate[];
  textFor(choice: Candidate): string;
  afterChoice?(choice: Candidate): void;
  /** Called before the line gets a choice, or the typed text back. */
  beforeChoice?(choice: Candidate | undefined): void;
  /** What the items were matched with, for that typed text. */
  queryFor?(typed: string): string;
  isHistory?: boolean;
  /** Set if it opened by itself. Left and right then move the cursor until something is selected. */
  isOffer?: boolean;
}

const FETCH_STEP = 64;

/** A line that scrolls sideways has no popups. */
export function hasPopupMenu({ features, settings }: Context): boolean {
  return !!features.menu?.atCursor && !settings["horizontal-scroll-mode"];
}

/** Ends the word before the cursor, and gives the place for another. */
export function startNextWord(context: Context): number {
  const { line } = context;
  dropSuffix(context);
  line.insert(unquote(wordAt(line.text, line.cursor).text).openQuote);
  if (line.at(line.cursor, -1) !== " ") line.insert(" ");
  return line.cursor;
}

export class OpenMenu {
  readonly menu: Menu;
  readonly documentation: Documentation;
  readonly isPopup: boolean;
  /** The user's own text, which a selection stands in for. */
  #typed: string;
  #search = "";
  #wanted = FETCH_STEP;
  /** The line as the menu last left it; any other change means that the user has moved on. */
  #seen = { version: 0, cursor: 0 };
  #wasSteered = true;

  constructor(private readonly context: Context, readonly source: MenuSource) {
    const { settings, screen, features } = context;
    this.isPopup = hasPopupMenu(context) && !source.isHistory;
    const columns = source.isHistory || this.isPopup ? 1 : Infinity;
    this.menu = new Menu(settings, () => screen, { rows: features.menu?.rows, columns });
    this.documentation = new Documentation(() => screen.refresh());
    this.#typed = context.line.slice(source.start, context.line.cursor);
    this.fetch();
  }

  /** The letters to mark in the labels, which show only the last part of a path. */
  get query(): string {
    return this.#search || (this.source.queryFor?.(this.#typed) ?? "").replace(/^.*\/(?!$)/s, "");
  }

  fetch(): void {
    const { menu, source } = this;
    this.#search = this.context.decorations.field?.buffer.text ?? "";
    menu.items = source.items(this.#typed, this.#search, this.#wanted);
    menu.hasMore = !!source.isHistory && menu.items.length >= this.#wanted;
    menu.index = Math.min(
      menu.items.length - 1,
      this.context.decorations.field ? Math.max(0, menu.index) : menu.index,
    );
    this.#preview();
  }

  move(move: MenuMove): void {
    this.menu.move(move);
    if (!this.menu.hasMore || this.menu.index + FETCH_STEP / 2 < this.#wanted) {
      return this.#preview();
    }
    this.#wanted *= 2;
    this.fetch();
  }

  /** Leaves the selection in the line, and puts the next item after it. */
  keepAndGoOn(): boolean {
    if (!this.menu.selected || this.source.isHistory) return false;
    this.source.start = startNextWord(this.context);
    this.move("next");
    return true;
  }

  /** Says that no binding is running, so that the next key is not taken for the one that opened it. */
  settle(): void {
    this.#wasSteered = false;
  }

  deselect(): void {
    this.menu.index = -1;
    this.#preview();
  }

  afterBinding(): void {
    const { line, decorations, modes } = this.context;
    const wasSteered = this.#wasSteered;
    this.#wasSteered = false;
    const isEdited = line.version !== this.#seen.version;
    if (decorations.field && !isEdited) {
      if (decorations.field.buffer.text === this.#search) return;
      this.menu.index = 0;
      this.#wanted = FETCH_STEP;
    } else if (wasSteered && !isEdited && line.cursor === this.#seen.cursor) return;
    else {
      this.#typed = line.slice(this.source.start, line.cursor);
      const narrows = isEdited && !this.menu.selected && line.cursor >= this.source.start &&
        !/[\s/]$/.test(this.#typed);
      if (!narrows || decorations.field) return void modes.pop("menu");
    }
    this.fetch();
    this.#wasSteered = false;
    if (!decorations.field && this.menu.items.length === 0) modes.pop("menu");
  }

  #preview(): void {
    const { line } = this.context;
    const { selected } = this.menu;
    this.source.beforeChoice?.(selected);
    const text = selected ? this.source.textFor(selected) : this.#typed;
    if (line.slice(this.source.start, line.cursor) !== text) {
      line.replace(this.source.start, line.cursor, text);
    }
    if (selected) this.source.afterChoice?.(selected);
    this.#seen = { version: line.version, cursor: line.cursor };
    this.#wasSteered = true;
  }
}

class Current {
  open: OpenMenu | undefined;
}

export function currentMenu({ perLine }: Context): OpenMenu | undefined {
  return perLine.get(Current).open;
}

/** Opens a menu, with a search field holding `search` if that is given. */
export function openMenu(context: Context, source: MenuSource, search?: string): void {
  const { decorations, modes } = context;
  const current = context.perLine.get(Current);
  modes.pop("menu");
  if (search !== undefined) {
    decorations.field = { label: "search: ", buffer: new TextBuffer(search) };
  }
  const open = current.open = new OpenMenu(context, source);
  modes.push({
    keymap: "menu",
    transparent: true,
    afterBinding: () => open.afterBinding(),
    leave() {
      open.documentation.stop();
      current.open = decorations.field = undefined;
    },
  });
}

/** Moves in the menu, and says whether one was open. */
export function steerMenu(context: Context, move: MenuMove): boolean {
  const open = currentMenu(context);
  const isSideways = move === "left" || move === "right";
  if (isSideways && (open?.isPopup || open?.source.isOffer && !open.menu.selected)) return false;
  open?.move(move);
  // With nothing else to choose, the next enter is meant for the line.
  const isDone = open?.source.isOffer && open.menu.items.length === 1;
  if (isDone && !open.menu.selected?.documentation) context.modes.pop("menu");
  return open !== undefined;
}

function inMenu(
  description: string,
  run: (open: OpenMenu, context: Context, ...args: string[]) => Result,
): Widget {
  return widget(description, (context, ...args) => {
    const open = currentMenu(context);
    return open !== undefined && run(open, context, ...args);
  });
}

export const menuWidgets = {
  ...Object.fromEntries(MENU_MOVES.map((move) => [
    `menu-${move}`,
    inMenu(`Move in the menu: ${move.replace("-", " ")}`, (open, context) => {
      // Letters that the user has for moving in a menu still type, in one that opened by itself.
      const isTyping = open.source.isOffer && !open.menu.selected &&
        isPrintable(context.perKey.input.key);
      return isTyping ? runNamed(context, ["self-insert"]) : open.move(move);
    }),
  ])),
  "menu-accept": inMenu("Keep the selection and close the menu", ({ menu }, context) => {
    // Enter ends a search that has found nothing, and must not go on to submit the line.
    const isSearch = context.decorations.field !== undefined;
    context.modes.pop("menu");
    return isSearch || menu.selected !== undefined;
  }),
  "menu-cancel": inMenu("Close the menu and go back to what was typed", (open, context) => {
    const { modes, keyboard, perKey } = context;
    // In vi, escape is for leaving insert mode, unless the user has asked for the menu or used it.
    const isPassed = modes.isVi && perKey.input.key === ESCAPE && open.source.isOffer &&
      !open.menu.selected;
    open.deselect();
    modes.pop("menu");
    if (isPassed) keyboard.passOn(perKey.inputs);
  }),
  "menu-toggle-search": inMenu(
    "Open or close the menu's search field; in history, go to a later match",
    (open, { decorations }) => {
      if (open.source.isHistory) return open.move("previous");
      decorations.field = decorations.field
        ? undefined
        : { label: "search: ", buffer: new TextBuffer() };
      open.fetch();
    },
  ),
} satisfies Widgets;
