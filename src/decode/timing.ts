import type { KeyDecoder } from "./decoder.ts";

export const DEFAULT_ESCAPE_TIMEOUT_MS = 30;

/** What is surely unfinished may be crossing a slow link, so it gets longer than a lone ESC. */
const SEQUENCE_TIMEOUT_MS = 500;
const PASTE_TIMEOUT_MS = 5000;

/** How long to wait for more input before flushing a decoder, if it has anything open. */
export function flushDelay(pending: KeyDecoder["pending"], escape: number): number | undefined {
  if (pending === undefined) return undefined;
  if (pending === "key") return escape;
  return Math.max(escape, pending === "paste" ? PASTE_TIMEOUT_MS : SEQUENCE_TIMEOUT_MS);
}
