/** Notes a text in `seen`, and says whether it is new there. */
export function isFirstSeen(text: string, seen: Set<string>): boolean {
  if (seen.has(text)) return false;
  seen.add(text);
  return true;
}
