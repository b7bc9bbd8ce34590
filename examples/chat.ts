/** A chat prompt: commands that complete as you type, a footer, pastes as chips, and streamed replies. */
import { type CompletionRequest, InterruptError, LineEditor } from "../mod.ts";

const COMMANDS = [
  { text: "/clear", description: "forget what was typed" },
  { text: "/count", description: "count the messages" },
  { text: "/name", description: "change your name" },
  { text: "/quit", description: "leave" },
];

let name = "you";
let isReplying = false;

await using editor = new LineEditor({
  completeWhileTyping: true,
  complete: ({ start }: CompletionRequest) => start === 0 ? COMMANDS : [],
  placeholder: "Say something, or / for commands",
  footer: ({ text }) =>
    `\x1b[2m${
      isReplying ? "replying… · " : ""
    }${text.length} typed · alt-enter for a new line\x1b[m`,
  onPaste(text) {
    const lines = text.trimEnd().split("\n").length;
    if (lines > 3) return { label: `[${lines} lines pasted]` };
  },
});

/** Stands in for a model: it answers a word at a time, while the user types on. */
async function reply(message: string): Promise<void> {
  const words = message.split(/\s+/).filter(Boolean);
  isReplying = true;
  editor.write("\x1b[35mbot\x1b[m ›");
  for (
    const word of `That was ${words.length} words, and the last of them was "${words.at(-1)}".`
      .split(" ")
  ) {
    await new Promise((resolve) => setTimeout(resolve, 60));
    editor.write(` ${word}`);
  }
  isReplying = false;
  editor.write("\n");
  editor.refresh();
}

let replies = Promise.resolve();
for await (const line of editor.lines(() => `\x1b[36m${name}\x1b[m › `)) {
  const message = line.trim();
  if (message === "/quit") break;
  if (message === "/clear") await editor.history.clear();
  else if (message === "/count") editor.print(`${[...editor.history].length} in history`);
  else if (message === "/name") {
    try {
      name = await editor.read("name: ", { text: name, history: false, complete: () => [] }) ||
        name;
    } catch (error) {
      if (!(error instanceof InterruptError)) throw error;
    }
  } else if (message) replies = replies.then(() => reply(message));
}
await replies;
