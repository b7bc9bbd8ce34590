/** Reads a text from a pipe or a dumb terminal, where nothing can be edited. */
import type { Terminal } from "../terminal/terminal.ts";
import { parseStyled, plainText } from "../text/styled_text.ts";
import { showControls } from "../text/width.ts";
import type { ReadRequest, ReadResult } from "./engine.ts";

export async function readPlain(
  { device, plainLines, reader }: Terminal,
  options: ReadRequest,
  signal: AbortSignal,
): Promise<ReadResult> {
  const { prompt, password = false, leaveTypeAhead = false } = options;
  const state = { mode: "emacs", text: "", cursor: 0, width: device.size().columns || 80 };
  const shown = showControls(
    plainText(parseStyled(typeof prompt === "string" ? prompt : prompt(state), "prompt")),
  );
  while (true) {
    const lines: string[] = [];
    do {
      reader.spare(leaveTypeAhead);
      const line = await plainLines.read(lines.length > 0 ? "" : shown, signal, password);
      if (line === "\x03" && password) return { ending: "interrupted", text: "" };
      if (line === null) break;
      lines.push(line);
    } while (!password && await options.isComplete?.(lines.join("\n")) === false);
    const text = lines.join("\n");
    if (lines.length === 0) return { ending: "end-of-input", text };
    const complaint = await options.validate?.(text, signal);
    if (!complaint) return { ending: "accepted", text };
    device.warn(`${showControls(plainText(parseStyled(complaint)))}\n`);
  }
}
