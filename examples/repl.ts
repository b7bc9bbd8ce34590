/**
 * A JavaScript REPL with property completion, colour, multi-line input and lasting history.
 *
 * ```sh
 * deno run -A examples/repl.ts [HISTORY_FILE]
 * ```
 * @module
 */
import { type Completer, LineEditor, type Span } from "../mod.ts";

const TOKEN =
  /(?<gray>\/\/.*)|(?<green>"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|`(?:\\.|[^`\\])*`?)|(?<yellow>\b\d[\w.]*)|(?<magenta>\b(?:async|await|class|const|else|for|function|if|let|new|of|return|while)\b)/g;

function highlight(text: string): Span[] {
  return Array.from(text.matchAll(TOKEN), ({ index, 0: token, groups }) => ({
    start: index,
    end: index + token.length,
    style: Object.keys(groups!).find((colour) => groups![colour])!,
  }));
}

function isComplete(text: string): boolean {
  const code = text.replace(TOKEN, (token) => /^`(?:\\.|[^`\\])*$/.test(token) ? "(" : "");
  return code.split(/[([{]/).length <= code.split(/[)\]}]/).length;
}

/** Follows `a.b.` from the global object, without calling anything but getters. */
const complete: Completer = ({ text, cursor }) => {
  const path = /[\w$.]*$/.exec(text.slice(0, cursor))![0].split(".");
  const start = cursor - path.pop()!.length;
  const target = path.reduce<unknown>(
    (owner, name) => Reflect.get(Object(owner), name),
    globalThis,
  );
  const candidates = [];
  for (
    let owner = target == null ? null : Object(target);
    owner;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      candidates.push({ text: name, description: get ? "getter" : typeof value, suffix: "" });
    }
  }
  return { start, candidates };
};

await using editor = new LineEditor({
  preset: "fish",
  history: Deno.args[0] ?? `${Deno.env.get("HOME") ?? "."}/.keyline_repl_history`,
  settings: { "indent-width": 2 },
  continuationPrompt: "\x1b[2m…\x1b[m ",
  placeholder: "tab completes, ctrl-d leaves",
  complete,
  highlight,
  isComplete,
});

// Called by another name, eval runs in the global scope, where `var` lasts from line to line.
const evaluate = eval;

for await (const line of editor.lines("\x1b[36m>\x1b[m ")) {
  try {
    const value: unknown = await evaluate(line.replace(/^(const|let)\b/, "var"));
    if (line.trim()) editor.print(typeof value === "string" ? JSON.stringify(value) : value);
  } catch (error) {
    editor.print(`${error}`);
  }
}
