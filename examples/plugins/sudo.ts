/** Escape twice puts sudo before the line, or takes it away. On an empty line it takes the last command. */
import type { Line, Plugin } from "../../mod.ts";

const SUDO = "sudo ";

async function toggleSudo(line: Line): Promise<void> {
  if (line.text === "") await line.run("previous-history");
  const { text, cursor } = line;
  const hasSudo = text.startsWith(SUDO);
  line.replace(hasSudo ? "" : SUDO, 0, hasSudo ? SUDO.length : 0);
  line.cursor = cursor + (hasSudo ? -SUDO.length : SUDO.length);
}

export default {
  name: "sudo",
  commands: ["shell"],
  widgets: {
    "toggle-sudo": { description: "Put sudo before the line, or take it away", run: toggleSudo },
  },
  modes: {
    emacs: { keys: { "escape,escape": "toggle-sudo" } },
    // In vi, the first escape has left insert mode.
    "vi-normal": { keys: { escape: "toggle-sudo" } },
  },
} satisfies Plugin;
