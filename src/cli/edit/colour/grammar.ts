import type { Content, Span } from "../../../../mod.ts";

/** Some whole lines that a grammar has read. */
export interface Stretch<State> {
  spans: Span[];
  /** Where the next stretch starts. After the last, that is beyond the text. */
  end: number;
  /** What the grammar must know there. */
  state: State;
  /** How far it has looked. An edit up to there may change all of this. */
  reach: number;
}

/** Colours a text from any place at which it has stopped before. */
export interface Grammar<State = unknown> {
  start(): State;
  /** It leaves `state` as it is. */
  read(content: Content, from: number, state: State): Stretch<State>;
}

/** Only so much of a line is coloured, and the rest of such a line has no effect on later ones. */
export const LINE_LIMIT = 5000;
