/** Escape twice puts sudo before the line, or takes it away. On an empty line it takes the last command. */
import type { Line, Plugin } from "../../mod.ts";

const SUDO = "sudo ";
const DOUBLE_PRESS_MS = 500;

let escapedAt = -Infinity;

async function toggleSudo(line: Line): Promise<void> {
  escapedAt = -Infinity;
  if (line.text === "") await line.run("previous-history");
  const { text, cursor } = line;
  const hasSudo = text.startsWith(SUDO);
  line.replace(hasSudo ? "" : SUDO, 0, hasSudo ? SUDO.length : 0);
  line.cursor = cursor + (hasSudo ? -SUDO.length : SUDO.length);
}

/** Where escape has a job of its own, as in fish and vi, the first press still does that. */
function onEscape(line: Line): boolean | Promise<boolean> {
  const isSecond = Date.now() - escapedAt < DOUBLE_PRESS_MS;
  escapedAt = Date.now();
  return isSecond ? line.run("toggle-sudo") : line.next();
}

export default {
  name: "sudo",
  commands: ["shell"],
  widgets: {
    "toggle-sudo": { description: "Put sudo before the line, or take it away", run: toggleSudo },
  },
  keys: { "escape": onEscape, "escape,escape": "toggle-sudo" },
  modes: { "vi-normal": { keys: { escape: onEscape } } },
} satisfies Plugin;
