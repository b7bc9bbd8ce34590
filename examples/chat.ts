/** A chat prompt: a frame, commands that complete as you type, pastes as chips, and streamed replies. */
import { InterruptError, LineEditor } from "../mod.ts";
import { confirm, select } from "../src/prompts/mod.ts";

const COMMANDS = [
  { text: "/clear", description: "forget", documentation: "Empties the history, after asking." },
  { text: "/name", description: "rename", documentation: "Changes the name before your lines." },
  { text: "/pace", description: "speed", documentation: "Chooses how fast the replies come." },
  { text: "/quit", description: "leave", documentation: "Ends the chat, as ctrl-d does." },
];
const PACES = [
  { value: 20, label: "hasty" },
  { value: 60, label: "steady", description: "the usual" },
  { value: 300, label: "thoughtful" },
];

let name = "you";
let pause = 60;
let isReplying = false;

await using editor: LineEditor = new LineEditor({
  frame: { title: () => isReplying ? "replying…" : name },
  transientPrompt: () => `${editor.styled(name, "@location")} › `,
  placeholder: "Say something, or / for commands",
  footer: ({ text }) => editor.styled(` ${text.length} typed · alt-enter: new line`, "@hint"),
  wordWrap: true,
  moveByRow: true,
  segmentWords: true,
  menu: { atCursor: true },
  completeWhileTyping: true,
  complete: ({ start, word }) => start === 0 && word[0] === "/" ? COMMANDS : [],
  highlight(text) {
    const [word] = /^\/\w+/.exec(text) ?? [""];
    return [{ start: 0, end: word.length, style: "@keyword" }];
  },
  diagnose(text) {
    const [word] = /^\/\w+(?= )/.exec(text) ?? [];
    if (!word || COMMANDS.some((command) => command.text === word)) return;
    return [{ start: 0, end: word.length, message: " no such command: it is sent as it is" }];
  },
  onPaste(text) {
    const lines = text.trimEnd().split("\n").length;
    if (lines > 3) return { label: `[${lines} lines pasted]` };
  },
});

/** Stands in for a model: it answers a word at a time, while the user types on. */
async function reply(message: string): Promise<void> {
  const words = message.split(/\s+/);
  const answer = `That was ${words.length} words, and the last of them was "${words.at(-1)}".`;
  isReplying = true;
  editor.refresh();
  editor.write(`${editor.styled("bot", "magenta")} ›`);
  for (const word of answer.split(" ")) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    editor.write(` ${word}`);
  }
  editor.write("\n");
  isReplying = false;
  editor.refresh();
}

async function runCommand(command: string): Promise<void> {
  if (command === "/name") {
    name = await editor.read("name: ", { text: name, inherit: false, erase: true }) || name;
  } else if (command === "/pace") {
    pause = await select("Pace?", PACES, { default: pause }) ?? pause;
  } else if (await confirm("Forget all that you typed?", { default: false })) {
    await editor.history.clear();
  }
}

let replies = Promise.resolve();
for await (const line of editor.lines("› ")) {
  const message = line.trim();
  if (message === "/quit") break;
  if (COMMANDS.some(({ text }) => text === message)) {
    await runCommand(message).catch((error) => {
      if (!(error instanceof InterruptError)) throw error;
    });
  } else if (message) replies = replies.then(() => reply(message));
}
await replies;
