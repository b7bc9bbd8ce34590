/** What a terminal tells the loop that has it, and what it asks of that loop. */
import type { Inbox } from "./inbox.ts";

/**
 * - `keys`: something has been read, and its keys are in the reader's queue.
 * - `silence`: the escape timeout has passed, which may have completed a key.
 * - `answer`: the terminal has said what it knows.
 * - `resize`: its size may have changed.
 * - `resume`: the process goes on after a stop, in which another has had the terminal.
 */
export type TerminalEvent = "keys" | "silence" | "answer" | "resize" | "resume";

/** How the next read is to be made. */
export interface Demand {
  /** How many milliseconds a lone ESC waits. */
  escapeTimeout?: number;
  /** Set if the keys so far are unfinished, although the decoder holds nothing back. */
  awaitsRest?: boolean;
  /** Set if the loop only looks out for ctrl-c, and has work left should the input end. */
  isBusy?: boolean;
  /** Whether the terminal may be asked what it knows, if no key comes. */
  allowsSurvey?: boolean;
}

export interface Listener<Event> {
  readonly inbox: Inbox<Event | TerminalEvent>;
  /** Nothing while keys are not wanted, as a read that is pending cannot be cancelled. */
  readonly demand: Demand | undefined;
  /** Whether each key is to carry the sequence that sent it, which is slower. */
  readonly wantsSequences?: boolean;
}
