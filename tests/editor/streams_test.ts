import { assert, assertEquals } from "@std/assert";
import { LineEditor } from "../../mod.ts";
import { IS_WINDOWS, KEYLINE, run, sleep } from "../support/process.ts";

function peer(write) {
  const terminal = { output: "", size: () => ({ columns: 80, rows: 24 }) };
  terminal.readable = new ReadableStream({ start: (keys) => void (terminal.keys = keys) });
  terminal.writable = new WritableStream({
    write: write ?? ((bytes) => void (terminal.output += new TextDecoder().decode(bytes))),
  });
  terminal.send = (text) => terminal.keys.enqueue(new TextEncoder().encode(text));
  return terminal;
}

const test = (name, run) =>
  Deno.test(`streams: ${name}`, { sanitizeOps: false, sanitizeResources: false }, run);

test("editors run side by side, and a peer that fails ends only its own read", async () => {
  const peers = [peer(), peer(), peer(() => Promise.reject(new Error("reset")))];
  const reads = peers.map((terminal) => new LineEditor({ terminal }).read("> "));
  peers[0].send("b\x01a");
  peers[1].keys.error(new Error("vanished"));
  assertEquals(await Promise.all([reads[1].catch(({ message }) => message), reads[2]]), [
    "vanished",
    null,
  ]);
  peers[0].send("\r");
  assertEquals(await reads[0], "ab");
});

test("a peer that reads nothing is given up on", async () => {
  const editor = new LineEditor({ terminal: peer(() => new Promise(() => {})) });
  const read = editor.read("> ");
  await sleep(1);
  for (let count = 0; count < 100; count++) editor.print("x".repeat(100_000));
  assertEquals(await read, null);
});

test("a remote user reaches no file, program or variable", async () => {
  const terminal = peer();
  const read = new LineEditor({ terminal }).read("> ");
  // Complete a file name and a variable, expand a pattern and a tilde, and open an editor.
  for (const keys of ["/et\x18/", " $HOM\x1b$", " /et*\x18*", " ~\x1b&", "\x18\x05", "\r"]) {
    terminal.send(keys);
    await sleep(20);
  }
  assertEquals(await read, "/et $HOM /et* ~");
  assert(!/\/etc|HOME/.test(terminal.output));
});

test("enter may come as CR LF", async () => {
  const terminal = { ...peer(), readable: ReadableStream.from(["a\r\nb\r\0"]) };
  assertEquals(await Array.fromAsync(new LineEditor({ terminal }).lines("> ")), ["a", "b"]);
});

test("a readable that fails rejects each read with its error, after the whole lines", async () => {
  for (const error of [new Error("reset"), undefined]) {
    const chunks = [new TextEncoder().encode("one\rtw")];
    const readable = new ReadableStream({
      pull: (keys) => chunks.length > 0 ? keys.enqueue(chunks.pop()) : keys.error(error),
    }, { highWaterMark: 0 });
    const editor = new LineEditor({ terminal: { ...peer(), readable } });
    const outcome = () => editor.read().catch((thrown) => thrown === error && "rejected");
    assertEquals([await outcome(), await outcome()], ["one", "rejected"]);
    assertEquals([editor.draft, await outcome()], [{ text: "tw", cursor: 2 }, "rejected"]);
  }
});

Deno.test("streams: standard input that cannot be read is not taken for empty", {
  ignore: IS_WINDOWS,
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  const { code, error } = await run(["sh", "-c", '"$@" </', "sh", ...KEYLINE, "read"]);
  assertEquals([code, error], [1, "keyline: Is a directory\n"]);
});
