/**
 * The least that shows colour and suggestions: one row of ASCII, with typing, left and backspace.
 * It has no decoder, keymap, undo or layout, so it shows what the application's own work costs.
 */
import { highlight, history } from "./repl.ts";

const PROMPT = "READY> ";
const COLOURS: Record<string, string> = { green: "\x1b[32m", cyan: "\x1b[36m", yellow: "\x1b[33m" };
const [ESCAPE, BACKSPACE] = [0x1b, 0x7f];

const encoder = new TextEncoder();
const bytes = new Uint8Array(1 << 16);
let [text, cursor] = ["", 0];
let suggestion: string | undefined;

function write(output: string): void {
  Deno.stderr.writeSync(encoder.encode(output));
}

/** History is searched only when the last answer may no longer hold. */
function suggest(before: string): void {
  const holds = before !== "" && text.startsWith(before) && (suggestion?.startsWith(text) ?? true);
  if (!holds) suggestion = history.findLast((entry) => entry.startsWith(text));
}

function draw(): void {
  let row = "";
  let done = 0;
  for (const { start, end, style } of highlight(text)) {
    row += `${text.slice(done, start)}${COLOURS[style]}${text.slice(start, end)}\x1b[m`;
    done = end;
  }
  row += `${text.slice(done)}\x1b[90m${suggestion?.slice(text.length) ?? ""}\x1b[m`;
  write(`\r${PROMPT}${row}\x1b[K\r\x1b[${PROMPT.length + cursor}C`);
}

Deno.stdin.setRaw(true);
write(PROMPT);
while (await Deno.stdin.read(bytes)) {
  if (bytes[0] === ESCAPE) {
    cursor--;
    write("\b");
    continue;
  }
  const before = text;
  if (bytes[0] === BACKSPACE) text = text.slice(0, cursor - 1) + text.slice(cursor--);
  else text = text.slice(0, cursor) + String.fromCharCode(bytes[0]) + text.slice(cursor++);
  suggest(before);
  draw();
}
