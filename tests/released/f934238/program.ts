/** A program written against f934238, which uses what that added. It is never edited to pass. */
import { PassThrough } from "node:stream";
import {
  type Colour,
  type Completer,
  type CompletionResult,
  type EditorHistory,
  type EditorOptions,
  type Features,
  type HistoryStorage,
  LineEditor,
  type LineOptions,
  type LineState,
  type LiveLine,
  type Prompt,
  type PromptState,
  readLine,
  type Span,
  type StoredFile,
  type StoredInfo,
  type Style,
  type TerminalStreams,
  type VariableName,
} from "../../../mod.ts";
import { decodeKeys, type InputEvent } from "../../../src/decode/mod.ts";
import readline, { type CompleterResult, createInterface } from "../../../src/readline/mod.ts";
import * as promises from "../../../src/readline/promises.ts";
import { TestTerminal, type TestTerminalOptions } from "../../../src/testing/mod.ts";

const results: Record<string, unknown> = {};
const size: TestTerminalOptions = { columns: 30, rows: 8, answers: false };

const fromSet: CompletionResult = new Set(["select"]);
const complete: Completer = ({ word, signal }) => {
  signal.throwIfAborted();
  if (word === "s") return fromSet;
  return word === "u" ? ["update"].values() : { candidates: ["any"], filter: false };
};
const features: Features = {
  complete,
  shellWords: true,
  completeWhileTyping: false,
  validate: (text, signal) => !signal.aborted && text === "bad" ? "not that" : undefined,
  onPaste: (text) => text.includes("\n") ? { label: "[pasted]" } : text.toUpperCase(),
};
const colour: Colour = "red";
const style: Style = `bold ${colour}`;
const prompt: Prompt = ({ text, cursor, width }) => `${text.length}/${cursor}/${width}> `;
const changes: LineState[] = [];
const lineOptions: LineOptions = {
  ...features,
  highlight: (text): readonly Span[] => [{ start: 0, end: text.length, style }],
  rightPrompt: ({ mode }: PromptState) => mode,
  transientPrompt: "$ ",
  footer: "foot",
  onChange: (line) => void changes.push(line),
};
const variable: VariableName = "escape-timeout";

{
  const terminal = new TestTerminal(size);
  const streams: TerminalStreams = terminal;
  const options: EditorOptions = {
    ...lineOptions,
    terminal: streams,
    config: false,
    settings: { [variable]: 40 },
    history: { file: Deno.args[0], share: true, ignoreSpace: true, filter: (text) => text !== "x" },
    closeBrackets: true,
    mouse: true,
    promptMarks: false,
    captureConsole: false,
    handleSignals: false,
    onStart: () => results.started = true,
    onWarning: (message) => results.warning = message,
  };
  await using editor = new LineEditor(options);
  const history: EditorHistory = editor.history;
  results.stored = Array.from(history, ({ text }) => text);
  editor.bind("f5", async (line) => line.insert(`<${await line.readKey()}>`));

  let reading = editor.read(prompt, { text: "ac", cursor: 1 });
  await terminal.type("b");
  editor.print("above", 1);
  await terminal.settle();
  results.screen = [terminal.lines, terminal.cursor, changes.at(-1)];
  const live: LiveLine = editor.line!;
  live.insert("!");
  await terminal.press("f5", "ctrl-t", "enter");
  results.edited = [await reading, terminal.screen];

  reading = editor.read("> ");
  for (const word of ["s", "u", "z"]) await terminal.type(`${word}\t`);
  await terminal.paste("p");
  await terminal.paste("1\n2");
  await terminal.type("(");
  results.chip = terminal.screen.includes("[pasted]");
  await terminal.press("enter");
  results.completed = await reading;

  const stop = new AbortController();
  const aborted = editor.read("> ", { signal: stop.signal }).catch((error) => error.name);
  await terminal.type("bad\n");
  results.refused = terminal.screen.includes("not that");
  stop.abort();
  results.aborted = [await aborted, editor.draft];
  results.cleared = [await history.clear(), [...history]];
}

{
  let bytes = new Uint8Array();
  const info = (): StoredInfo => ({ identity: 1, size: bytes.length, kind: "file" });
  const file: StoredFile = {
    info,
    read: (start, end) => bytes.slice(start, end),
    append: (more) => void (bytes = Uint8Array.of(...bytes, ...more)),
    close() {},
  };
  const storage: HistoryStorage = {
    absolute: (path) => path,
    info,
    open: () => file,
    lock: () => Promise.resolve(file),
    replace() {},
  };
  const terminal = new TestTerminal(size);
  const common = { terminal, config: false, host: { storage }, history: "/virtual" } as const;
  const secret = readLine("pw ", { ...common, password: true, mask: "*" });
  await terminal.type("abc");
  results.masked = terminal.screen;
  await terminal.press("enter");
  const kept = readLine("> ", common);
  await terminal.type("kept\n");
  results.storage = [await secret, await kept, new TextDecoder().decode(bytes).match(/".*"/g)];
}

{
  const [input, output] = [new PassThrough(), new PassThrough()];
  const completer = (line: string): CompleterResult => [["hello"], line];
  const asking = createInterface({ input, output, terminal: true, completer, history: ["old"] });
  const answer = new Promise((resolve) => asking.question("? ", resolve));
  asking.write("b");
  asking.write(null, { ctrl: true, name: "a" });
  asking.write("a");
  results.readline = [asking.line, asking.cursor, asking.getCursorPos()];
  input.write("\r");
  results.answer = [await answer, readline.cursorTo(output, 0)];
  asking.close();

  const promising = promises.createInterface({ input, output });
  const promised = promising.question("? ");
  input.write("yes\n");
  results.promised = await promised;
  promising.close();
}

const events: InputEvent[] = [];
for await (const event of decodeKeys(new Blob(["a\x1b[200~p\x1b[201~"]).stream())) {
  events.push(event);
}
results.events = events;
console.log(JSON.stringify(results));
