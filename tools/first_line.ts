/** Does what an ordinary program does until its first line, with the bundle in the folder that it is given. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const urlOf = (file: string): string => pathToFileURL(join(Deno.args[0], file)).href;
const { LineEditor, readLine }: typeof import("../mod.ts") = await import(urlOf("mod.js"));
const { TestTerminal }: typeof import("../src/testing/mod.ts") = await import(
  urlOf("src/testing/mod.js")
);

// Only an editor on the process's own terminal looks for the user's files.
await using editor = new LineEditor();
await editor.configure("");

const terminal = new TestTerminal();
const line = readLine("> ", { terminal });
await terminal.type("one two");
await terminal.press("left", "backspace", "enter");
await line;
