import { assertEquals } from "@std/assert";
import { Emulator } from "../support/emulator.ts";
import { OnPty, ROOT, withFolder } from "../support/process.ts";

const example = (
  name,
  ...flags
) => [Deno.execPath(), "run", "--no-config", ...flags, `${ROOT}/examples/${name}.ts`];

withFolder("examples: the chat prompt, with no permission", async (folder) => {
  using chat = new OnPty(example("chat"), folder);
  await chat.shows("Say something");
  await chat.type(["\x1b[200~a\nb\nc\nd\ne\x1b[201~"]);
  await chat.shows("│ › [5 lines pasted]");
  await chat.type("<enter>/q");
  await chat.shows(
    /bot › That was 5 words, and the last of them was "e"\.\n╭─ you .*\n│ › \/q .*\n.*\n.*\/quit.*leave/,
  );
  await chat.type("<tab>");
  await chat.shows("Ends the chat");
  await chat.type("<enter><enter>");
  assertEquals(await chat.status(), 0);
});

withFolder("examples: the SQL prompt", async (folder) => {
  using sql = new OnPty(example("sql", "-A"), folder);
  await sql.shows("╭─ :memory:");
  await sql.type("select name from ");
  await sql.shows(/users +table/);
  await sql.type("usrs;");
  await sql.shows("no such table: usrs");
  await sql.type("<left><left><left><tab>");
  await sql.shows("sql> select name from users ;");
  await sql.type("<enter>");
  await sql.shows("Ada\nAlan\n");
  await sql.type("drop table users;<enter>");
  await sql.shows("Drop it? (y/N)");
  await sql.type("n");
  await sql.shows(/Drop it\? no\n╭/);
  await sql.type("<ctrl-d>");
  assertEquals(await sql.status(), 0);
});

withFolder("examples: a REPL for each WebSocket", async (folder) => {
  using server = new OnPty([...example("remote", "--allow-net=127.0.0.1"), "0"], folder);
  await server.shows(/127.0.0.1:\d+\//);
  const connect = async () => {
    const socket = new WebSocket(`ws://${/127.0.0.1:\d+/.exec(server.screen.text)}`);
    const screen = new Emulator({ convertEol: false });
    const type = (text) => socket.send(new TextEncoder().encode(text));
    socket.binaryType = "arraybuffer";
    socket.onmessage = ({ data }) => screen.write(new Uint8Array(data));
    screen.terminal.onData(type);
    await server.until(() => screen.text === "remote>");
    return { socket, screen, type };
  };
  const [first, second] = [await connect(), await connect()];
  first.type("half a line");
  first.socket.close();
  second.type("su\t");
  await server.until(() => second.screen.text === "remote> sum");
  second.type("1 2\r");
  await server.until(() => second.screen.text === "remote> sum 1 2\n3\nremote>");
  second.type("\x04");
  await server.until(() => second.socket.readyState === WebSocket.CLOSED);
});

withFolder("examples: a console on a server's live objects", async (folder) => {
  using site = new OnPty(example("repl", "-A"), folder);
  await site.shows("site>");
  await site.type('site.greeting = "Hi"<enter>');
  await site.shows(/"Hi"\nsite>/);
  await site.type('await visit("/ada")<enter>');
  await site.shows(/"Hi, ada"\nsite>/);
  await site.type(".visits<enter>");
  await site.shows(/Map\(1\) { "\/ada" => 1 }\nsite>/);
  await site.type("<ctrl-d>");
  assertEquals(await site.status(), 0);
});
