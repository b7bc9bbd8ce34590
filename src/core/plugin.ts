/** What a plugin is. */
import type { Completer } from "../complete/completer.ts";
import type { Span, StyledLine } from "../text/style.ts";
import type { PromptState } from "./appearance.ts";
import type { Content } from "./content.ts";
import type { Suggester } from "./features.ts";
import type { LiveLine, TextRange, WidgetFunction } from "./line.ts";

/**
 * What a key can do: run a widget, named with any parameters (`"kill-word big"`), or several in
 * turn; play keys, given as the bytes that a terminal sends; or lead into another keymap.
 */
export type BindingTarget = string | readonly string[] | { macro: string } | { keymap: string };

/** What each key or sequence, such as `ctrl-x,u`, is to do. */
export type Keys = Readonly<Record<string, BindingTarget | WidgetFunction>>;

/** A widget with more to it than its function. */
export interface WidgetDefinition {
  /** One line, for `keyline widgets` and `keyline explain`. */
  description?: string;
  /** Whether it only moves the cursor, so that its key in `vi-normal` can follow an operator. */
  isMotion?: boolean;
  /** Does its work. */
  run: WidgetFunction;
}

/** Keys for `line.pushMode` to put in force. Under the name of one of keyline's keymaps, they are added to that. */
export interface Mode {
  /** Its keys. Those that it lacks go to the mode beneath. */
  keys?: Keys;
  /** Set to have the keys that it lacks do nothing. Ctrl-c still ends the line. */
  exclusive?: boolean;
  /** Set to leave it after one key. */
  once?: boolean;
  /** Puts it in force, with no `pushMode`, whenever this returns true. */
  when?(view: View): boolean;
  /** Called when it is left, for whatever reason. */
  leave?(): void;
}

/** The line and the screen, as they are about to be drawn. */
export interface View extends PromptState {
  /** How many rows the terminal has. */
  readonly height: number;
  /** What a popup can have of the screen, beside any popup before it. For others, all of it. */
  readonly room: { readonly columns: number; readonly rows: number };
  /** The cursor's line, counted from 1. For a margin, the line that it stands before. */
  readonly lineNumber: number;
  /** The cursor's place in its line, counted from 1. */
  readonly column: number;
  /** How many lines the text has. */
  readonly lineCount: number;
  /** What is selected. */
  readonly selection: TextRange | undefined;
  /** Whether a message, a question or a menu is showing under the line. */
  readonly hasMessage: boolean;
  /** Whether keys are waiting for a slow widget. */
  readonly isBusy: boolean;
  /** A part of the text. For a very long one, this is much quicker than `text`. */
  slice(start: number, end: number): string;
}

/** A part of the screen that a plugin draws. */
export interface Region {
  /**
   * `above` and `below` are rows of their own. `right` is at the edge of the line's first row, `after`
   * follows the text, and `margin` is at the left of each of its lines. A `popup` opens under the
   * cursor, over the text and before the regions below. The edges run down both sides of all the line's rows.
   */
  place: "above" | "below" | "right" | "after" | "margin" | "left-edge" | "right-edge" | "popup";
  /** Lower is nearer the line. The default is 0; the menu has -20, messages -10 and the footer 10. */
  order?: number;
  /** Set to keep its rows on a short screen, where the line otherwise gets its own first. */
  essential?: boolean;
  /** For a popup: the index in the text whose column it opens in, if not the cursor. */
  anchor?(view: View): number;
  /** Above or below: called when the mouse clicks one of the lines that `render` gave, counted from 0. */
  click?(line: LiveLine, row: number): unknown;
  /**
   * Called for each drawing. Gives text, which may hold colours and several lines; or lines of
   * pieces, in which the style `cursor` takes the cursor; or nothing.
   */
  render(view: View): string | readonly StyledLine[] | undefined;
}

/** Functions for the moments of a read. Nothing waits for one that is async. */
export interface Hooks {
  /** The line has its text, and is about to be drawn for the first time. */
  start?(line: LiveLine): unknown;
  /** A key's binding has run. */
  key?(line: LiveLine, succeeded: boolean): unknown;
  /** The text or the cursor has changed. */
  change?(line: LiveLine): unknown;
  /** The line has been submitted. It can no longer be changed. */
  accept?(line: LiveLine): unknown;
  /** The read is over, in whatever way. */
  end?(line: LiveLine): unknown;
}

/** Gives the styles for a text, at once or later. */
export type Highlighter = (text: string) => readonly Span[] | Promise<readonly Span[]>;

/** Something that is wrong in the text. */
export interface Diagnostic extends TextRange {
  /** What is wrong. */
  message: string;
}

/** Finds what is wrong in a text. The next edit aborts `signal`. */
export type Diagnoser = (
  text: string,
  signal: AbortSignal,
) => readonly Diagnostic[] | undefined | Promise<readonly Diagnostic[] | undefined>;

/** What a plugin's `find` is asked. */
export interface FindRequest {
  /** What the user has typed. */
  pattern: string;
  /** The text to search. */
  content: Content;
  /** The first match that starts at or after this index is wanted, or the last that starts before it. */
  from: number;
  /** If given, a match that starts after this index is of no use, and need not be looked for. */
  until?: number;
  /** 1 for the first, -1 for the last. */
  direction: 1 | -1;
  /** Aborts if the user gives up. */
  signal: AbortSignal;
}

/**
 * Widgets, keys, regions and hooks that belong together. A later plugin comes before an earlier one,
 * and the user's config before all.
 *
 * @example
 * ```ts
 * import { LineEditor, type Plugin } from "@keyline/keyline";
 *
 * const shouting = {
 *   name: "shouting",
 *   widgets: { shout: (line) => line.replace(line.text.toUpperCase()) },
 *   keys: { "ctrl-t": "shout" },
 *   regions: [{ place: "right", render: ({ text }) => `${text.length}` }],
 * } satisfies Plugin;
 * await new LineEditor({ plugins: [shouting] }).read("> ");
 * ```
 */
export interface Plugin {
  /** What messages call it. */
  name: string;
  /** The commands of `keyline` that are to load it, such as `shell`. The default is all. */
  commands?: readonly string[];
  /** Set if it is part of the program. Its widgets are then like those of `defineWidget`: never named or passed over for a fault. */
  trusted?: boolean;
  /** New widgets, and replacements. In a replacement, `line.next()` runs the one that it replaced. */
  widgets?: Readonly<Record<string, WidgetFunction | WidgetDefinition>>;
  /** Keys for the `emacs` and `vi-insert` keymaps. */
  keys?: Keys;
  /** Its own modes, and its keys for other keymaps, by their names. */
  modes?: Readonly<Record<string, Mode>>;
  /** What it draws. */
  regions?: readonly Region[];
  /** Its hooks. */
  on?: Hooks;
  /** Gives candidates, which are joined with everyone else's. */
  complete?: Completer;
  /** Gives styles for the text. Until a promise settles, the last ones stay, moved along with the text. */
  highlight?: Highlighter;
  /** Gives styles for the part of the text that is in view. It is called for each drawing. */
  mark?(view: View, range: TextRange): readonly Span[];
  /** Gives a whole line to offer. If it gives none, the plugin before it is asked, and then history. */
  suggest?: Suggester;
  /** Gives what to underline, with a message for under the line. */
  diagnose?: Diagnoser;
  /** Gives vi's searches of the text another syntax than plain text. What it throws is shown to the user. */
  find?(request: FindRequest): TextRange | undefined | Promise<TextRange | undefined>;
}
