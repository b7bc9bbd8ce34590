import { PassThrough } from "node:stream";
import { Emulator } from "../support/emulator.ts";

// The user's own bindings stay out of the tests.
for (const name of ["INPUTRC", "XDG_CONFIG_HOME"]) Deno.env.set(name, "/dev/null");
// Other test files share this environment, and run commands with it.
Deno.env.set("SHELL", "/bin/sh");
Deno.env.set("TERM", "xterm-256color");

export function open(readline, options = {}) {
  const [input, events, screen] = [new PassThrough(), [], new Emulator({ columns: 30 })];
  const output = Object.assign(new PassThrough(), { columns: 30, rows: 24 });
  output.write = (text, done) => (screen.write(text), done?.(), true);
  const rl = readline.createInterface({ input, output, terminal: true, ...options });
  for (const name of ["line", "history", "SIGINT", "pause", "resume", "close"]) {
    rl.on(name, (value) => events.push([name, structuredClone(value)]));
  }
  input.on(
    "keypress",
    (text, key) => events.push(["keypress", text, { ...key }, rl.line, rl.cursor]),
  );
  return { rl, events, screen, type: (text) => input.emit("data", text) };
}

export const test = (name, run) =>
  Deno.test(`readline: ${name}`, { sanitizeOps: false, sanitizeResources: false }, run);

/** The line, with a bar at the cursor. */
export const marked = ({ line, cursor }) => `${line.slice(0, cursor)}|${line.slice(cursor)}`;
