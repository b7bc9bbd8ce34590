/** The application's options for how a line looks. */
import type { Span, Style } from "../text/style.ts";

/** What a prompt function is told. */
export interface PromptState {
  /** The editing mode, such as `emacs` or `vi-normal`, or one that `pushMode` has entered. */
  readonly mode: string;
  /** The line so far; empty for a password. */
  readonly text: string;
  /** The cursor, as an index into `text`. */
  readonly cursor: number;
  /** How many columns the terminal has. */
  readonly width: number;
}

/**
 * Text, which may hold colours and several lines, or a function that gives it. The function is
 * called for each line, when the mode or anything that it has looked at changes, and on `refresh()`.
 */
export type Prompt = string | ((state: PromptState) => string);

/** How a frame looks. */
export interface FrameOptions {
  /** Stands in its top edge. */
  title?: Prompt;
  /** That of its lines, the theme's `frame` unless given. */
  style?: Style;
}

/** How the line looks. These can be given for the editor, and again for one read. */
export interface Appearance {
  /** Gives the styles for the text. */
  highlight?(text: string): readonly Span[];
  /** Stands before each line of the text after the first. The default lines them up. */
  continuationPrompt?: Prompt;
  /** Stands at the right edge while there is room. */
  rightPrompt?: Prompt;
  /** Replaces the prompt once the line is submitted. */
  transientPrompt?: Prompt;
  /** Stands above the line while it is edited. */
  header?: Prompt;
  /** Draws a box round the prompt and the text while they are edited. */
  frame?: boolean | FrameOptions;
  /** Whether to take the prompt and the text off the screen when the read ends, in whatever way. A function is asked then. */
  erase?: boolean | (() => boolean);
  /** Stands under the line while it is edited. */
  footer?: Prompt;
  /** Shown in gray while the line is empty. */
  placeholder?: string;
  /** Gives what stands before the prompt in a mode. The default shows `[I]` or `[N]` in vi's. */
  modeIndicator?(mode: string): string;
}
