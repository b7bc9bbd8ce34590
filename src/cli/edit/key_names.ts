/** Naming the keys that do a job now, whatever the preset and the user have bound. */
import type { LiveLine } from "../../../mod.ts";

export function isVi({ mode }: LiveLine): boolean {
  return mode.startsWith("vi-");
}

/** The first key for the first of some widgets that has one, such as `ctrl-x ctrl-s`. */
export function keyFor(line: LiveLine, ...widgets: string[]): string | undefined {
  for (const widget of widgets) {
    const all = line.keysOf(widget);
    // Many keyboards have no insert key.
    const keys = all.find((each) => !each.endsWith("insert")) ?? all[0];
    if (keys !== undefined) return keys.replaceAll(",", " ").replaceAll("comma", ",");
  }
}

/** How to give one of vi's commands, if a key opens their line in this mode. */
export function commandFor(line: LiveLine, command: string): string | undefined {
  const key = keyFor(line, "ex-command");
  return key && (key.length === 1 ? key + command : `${key} ${command}`);
}

/** Says which keys have an effect: a command in vi, or else the widget's own. Nothing if none do. */
export function howTo(line: LiveLine, widget: string, command: string, effect: string): string {
  const keys = isVi(line) && commandFor(line, command) || keyFor(line, ...widget.split(" "));
  return keys ? `${keys} ${effect}` : "";
}

/** As a row of help has room for: `^X^S`. */
export function shortly(keys: string): string {
  return keys.replace(/ctrl-(\S)(?!\S)/g, (_, key) => `^${key.toUpperCase()}`)
    .replace(/ \^/g, "^").replace(/\bf(?=\d)/g, "F").replace("escape", "Esc");
}
