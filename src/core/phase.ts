import type { Input } from "../keymap/input.ts";
import type { Matcher } from "../keymap/matcher.ts";
import type { Ending } from "./context.ts";

/** What a read is doing. */
export type Phase =
  /** It takes keys. The matcher has those of any unfinished sequence. */
  | { is: "ready"; matcher: Matcher }
  /** A widget is at work, and keys wait. */
  | { is: "running" }
  /** A widget wants the next key, whatever that is bound to. */
  | { is: "asking"; answer(input: Input): void }
  /** A child, the shell or another read has the terminal. */
  | { is: "lent" }
  | { is: "ended"; ending: Ending };
