/** A program written against d7a5cff. It is never edited to pass. */
import {
  type Appearance,
  type BindingTarget,
  type BindOptions,
  type Candidate,
  type Completer,
  type Completers,
  completers,
  type CompletionRequest,
  type CompletionResult,
  type Completions,
  type ConfigReport,
  type ConfigSource,
  type Dialect,
  type EditorOptions,
  type Features,
  type FileKind,
  type History,
  type HistoryEntry,
  type HistoryFormat,
  type HistoryOptions,
  type Host,
  InterruptError,
  type KeymapOption,
  type Line,
  LineEditor,
  type PresetName,
  type Prompt,
  readLine,
  type ReadOptions,
  type RunOptions,
  type Span,
  type Suggester,
  type WidgetFunction,
} from "../../mod.ts";
import {
  decodeKeys,
  KeyDecoder,
  KeyDecoderStream,
  keyName,
  parseKey,
} from "../../src/decode/mod.ts";

const kind: FileKind = { isDirectory: false, isExecutable: false, isSymlink: false };
const host: Host = {
  env: () => undefined,
  variables: () => ({}),
  cwd: () => "/",
  chdir() {},
  readFile: () => new Uint8Array(),
  list: () => ["virtual.txt"],
  stat: () => kind,
  withTempFile: (text) => Promise.resolve(text),
  run: (_argv: string[], _options?: RunOptions) => Promise.resolve({ code: 0, output: "" }),
  loadAverage: () => [0, 0, 0],
  copy: () => Promise.resolve(true),
  paste: () => Promise.resolve("pasted"),
  builtins: () => [],
  resumeJob: () => Promise.resolve(false),
};
const sources: Completers = completers;
const complete: Completer = (request: CompletionRequest): CompletionResult => {
  if (request.text.startsWith("cat ")) return sources.paths(host)(request) as Completions;
  const candidate: Candidate = { text: "select", description: "a query", suffix: "!" };
  return [candidate, "update"];
};
const suggest: Suggester = (text) => text === "sug" ? "suggested" : undefined;
const features: Features = {
  complete,
  suggest,
  abbreviations: { sf: "select * from" },
  isComplete: (text) => !text.endsWith(","),
  validate: (text) => text === "bad" ? "not that" : undefined,
};
const style: string = "bold red";
const appearance: Appearance = {
  highlight: (text): Span[] => [{ start: 0, end: text.length, style }],
  continuationPrompt: ".. ",
  modeIndicator: () => "",
};
const preset: PresetName = "emacs";
const dialect: Dialect = "fish";
const config: ConfigSource = { text: "bind f6 'kill-word big'\nset bell-style none", dialect };
const historyOptions: HistoryOptions = { file: Deno.args[0], duplicates: "erase", limit: 100 };
const settings: Record<string, string | number | boolean> = { "escape-timeout": 40 };
const options: EditorOptions = {
  ...features,
  ...appearance,
  preset,
  config,
  host,
  settings,
  history: historyOptions,
  application: "released",
};

const results: unknown[] = [];
{
  await using editor = new LineEditor(options);
  const shout: WidgetFunction = (line: Line, end = "") => {
    line.replace(line.text.toUpperCase() + end);
    return line.run("backward-word big");
  };
  const target: BindingTarget = ["shout ?", "insert ^"];
  const where: KeymapOption = { keymap: "emacs" };
  const how: BindOptions = { ...where, ifUnbound: true };
  editor.defineWidget("shout", shout, "Shout");
  results.push(editor.bind("f5", target, how), editor.bind("ctrl-a", "undo", how));
  editor.bind("ctrl-x,m", { macro: "played" });
  editor.bind("f7", "backward-kill-word fish fish");
  editor.unbind("ctrl-k", where);
  editor.unbindWidget("transpose-chars");
  const report: ConfigReport = await editor.configure("bindkey ^O nope");
  results.push(report.problems.length);

  let count = 0;
  const prompt: Prompt = ({ mode }) => `${mode} ${count}> `;
  const first: ReadOptions = { text: "a.b c", placeholder: "type" };
  results.push(await editor.read(prompt, first));
  count++;
  for await (const line of editor.lines(prompt)) results.push(line), count++;
  const history: History = editor.history;
  const format: HistoryFormat = "bash";
  const entries: HistoryEntry[] = [...history];
  results.push(entries[0], await history.add("added"), await history.delete("added"), format);
}
results.push(await readLine("secret> ", { password: true, config: false }));
await readLine("last> ", { config: false }).catch((error) =>
  results.push(error instanceof InterruptError && [error.text, error.signal])
);

const decoder = new KeyDecoder({
  text: (run) => results.push(run),
  key: (key) => results.push(keyName(key)),
});
decoder.push(new TextEncoder().encode("hi\x1b[1;5C\x1b"));
results.push(decoder.pending);
decoder.flush();
results.push(keyName(parseKey("ctrl-alt-x")), typeof KeyDecoderStream, typeof decodeKeys);
await Deno.writeTextFile(Deno.args[1], JSON.stringify(results));
