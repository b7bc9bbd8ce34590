/** The system's clipboard, through whichever tool is installed. */
import type { Host } from "./host.ts";

/** Each with the variable that shows its display server is there, if it needs one. */
const CLIPBOARD_TOOLS = [
  { needs: "WAYLAND_DISPLAY", copy: ["wl-copy"], paste: ["wl-paste", "-n"] },
  { needs: "DISPLAY", copy: ["xsel", "-ib"], paste: ["xsel", "-ob"] },
  { needs: "DISPLAY", copy: ["xclip", "-sel", "clip"], paste: ["xclip", "-sel", "clip", "-o"] },
  { copy: ["pbcopy"], paste: ["pbpaste"] },
  {
    copy: ["clip.exe"],
    paste: ["powershell.exe", "-NoProfile", "Get-Clipboard"],
    addsLineEnd: true,
  },
  // Unless it is told otherwise, tmux passes on no program's OSC 52.
  { needs: "TMUX", copy: ["tmux", "load-buffer", "-w", "-"] },
];

/** What the tool printed, or nothing if none could do the job. */
async function runTool(
  host: Pick<Host, "env" | "run">,
  job: "copy" | "paste",
  input?: string,
): Promise<string | undefined> {
  for (const tool of CLIPBOARD_TOOLS) {
    const command = tool[job];
    if (!command || tool.needs && !host.env(tool.needs)) continue;
    const options = { input, capture: job === "paste", quiet: true };
    const result = await host.run(command, options).catch(() => undefined);
    if (result?.code === 0) {
      return tool.addsLineEnd ? result.output.replace(/\r?\n$/, "") : result.output;
    }
  }
}

export function clipboardBy(host: Pick<Host, "env" | "run">): Pick<Host, "copy" | "paste"> {
  return {
    copy: async (text) => await runTool(host, "copy", text) !== undefined,
    paste: () => runTool(host, "paste"),
  };
}
