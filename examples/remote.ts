/**
 * A REPL for each WebSocket on the loopback address. Binary messages are keys; a text message is the
 * terminal's size, as `{"columns":80,"rows":24}`.
 */
import { completers, LineEditor, type TerminalStreams } from "../mod.ts";

const COMMANDS: Record<string, (words: string[]) => string> = {
  echo: (words) => words.join(" "),
  shout: (words) => words.join(" ").toUpperCase(),
  sum: (words) => `${words.reduce((sum, word) => sum + Number(word), 0)}`,
};

/** A WebSocket cannot be told to wait, so a peer that floods it or never reads is cut off. */
const BUFFER_LIMIT = 1 << 20;

function terminalOn(socket: WebSocket): TerminalStreams {
  let size = { columns: 80, rows: 24 };
  let resized = () => {};
  socket.binaryType = "arraybuffer";
  const readable = new ReadableStream<Uint8Array>({
    start(keys): void {
      socket.onclose = () => keys.close();
      socket.onmessage = ({ data }) => {
        if (keys.desiredSize! < 0) socket.close();
        else if (typeof data !== "string") keys.enqueue(new Uint8Array(data));
        else {
          const [columns = 80, rows = 24] = data.match(/\d+/g)?.map(Number) ?? [];
          size = { columns, rows };
          resized();
        }
      };
    },
  }, new ByteLengthQueuingStrategy({ highWaterMark: BUFFER_LIMIT }));
  const writable = new WritableStream<Uint8Array>({
    write: (bytes) => socket.bufferedAmount > BUFFER_LIMIT ? socket.close() : socket.send(bytes),
  });
  return {
    readable,
    writable,
    size: () => size,
    onResize: (listener) => void (resized = listener),
  };
}

async function serve(socket: WebSocket): Promise<void> {
  const complete = completers.words(Object.keys(COMMANDS));
  await using editor = new LineEditor({ terminal: terminalOn(socket), complete, suggest: true });
  for await (const line of editor.lines("remote> ")) {
    const [name, ...words] = line.trim().split(/\s+/);
    if (name) {
      editor.print(Object.hasOwn(COMMANDS, name) ? COMMANDS[name](words) : `no command ${name}`);
    }
  }
  socket.close();
}

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000) }, (request) => {
  if (request.headers.get("upgrade") !== "websocket") {
    return new Response("Connect with a WebSocket.\n");
  }
  const { socket, response } = Deno.upgradeWebSocket(request);
  socket.onopen = () => serve(socket);
  return response;
});
