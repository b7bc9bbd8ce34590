/** Ctrl-space is a leader key. It shows the keys that can follow it, and takes one. */
import type { Line, Plugin } from "../../mod.ts";

function quote(line: Line): void {
  const { start, end } = line.selection ?? { start: 0, end: line.text.length };
  line.replace(`'${line.text.slice(start, end).replaceAll("'", "'\\''")}'`, start, end);
}

/** Each key with its label, and a widget's name or a function. */
const ACTIONS: Record<string, [string, string | ((line: Line) => void)]> = {
  e: ["open in $EDITOR", "edit-externally"],
  h: ["search history", "history-pager"],
  q: ["quote", quote],
  d: ["insert the date", (line) => line.insert(new Date().toLocaleDateString("sv"))],
  escape: ["cancel", "pop-mode"],
};

const HELP = Object.entries(ACTIONS).map(([key, [label]]) =>
  [[` ${key.padEnd(7)}`, "reverse bold"], [`${label.padEnd(16)}`, "reverse"]] as const
).map((pieces) => [...pieces]);

export default {
  name: "leader",
  keys: { "ctrl-space": "push-mode leader" },
  modes: {
    "vi-normal": { keys: { space: "push-mode leader" } },
    leader: {
      once: true,
      exclusive: true,
      keys: Object.fromEntries(Object.entries(ACTIONS).map(([key, [, action]]) => [key, action])),
    },
  },
  regions: [{ place: "popup", render: ({ mode }) => mode === "leader" ? HELP : undefined }],
} satisfies Plugin;
