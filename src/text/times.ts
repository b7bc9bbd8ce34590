/** Times in a few characters. */

const UNITS: [seconds: number, name: string][] = [
  [31_536_000, "y"],
  [2_592_000, "mo"],
  [86_400, "d"],
  [3600, "h"],
  [60, "m"],
];

export function shortSpan(seconds: number): string {
  const [length, name] = UNITS.find(([length]) => seconds >= length) ?? [1, "s"];
  return `${Math.floor(Math.max(0, seconds) / length)}${name}`;
}

export function shortDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${milliseconds}ms`;
  return milliseconds < 60_000
    ? `${(milliseconds / 1000).toFixed(1)}s`
    : shortSpan(milliseconds / 1000);
}

/** In the local zone, as `2026-01-31 23:59:00`. */
export function dateAndTime(seconds: number): string {
  const offset = new Date(seconds * 1000).getTimezoneOffset() * 60;
  return new Date((seconds - offset) * 1000).toISOString().slice(0, 19).replace("T", " ");
}
