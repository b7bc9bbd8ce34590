import { DEFAULT_ESCAPE_TIMEOUT_MS, EscapeTimer } from "../decode/escape_timer.ts";
import { KeyDecoder, type KeySink } from "../decode/mod.ts";
import { dialectNamed, OWN_DIALECT } from "../dialects/registry.ts";
import type { Key } from "../keys/key.ts";
import { parseKeys } from "../keys/notation.ts";
import { platform } from "../platform/current.ts";
import { defaultSettings } from "../settings/settings.ts";
import { READ_LIMIT } from "../terminal/device.ts";
import { keyboardModes } from "../terminal/protocols.ts";
import { print, toJson } from "./output.ts";
import type { Arguments } from "./usage.ts";

const LEAVING_KEYS = parseKeys("ctrl-c,ctrl-d");

function namingSink(name: (key: Key) => string, lines: string[]): KeySink {
  const other = (kind: string) => (text: string) => void lines.push(`${kind} ${toJson(text)}`);
  return {
    text(run) {
      for (const character of run) lines.push(name(character.codePointAt(0)!));
    },
    key: (key) => lines.push(name(key)),
    paste: other("paste"),
    reply: other("reply"),
    unknown: other("unknown"),
    invalid: () => other("unknown")("\ufffd"),
  };
}

export async function run({ options }: Arguments): Promise<number> {
  const { nameKey: name } = await dialectNamed(options.notation ?? OWN_DIALECT).loadSyntax();
  const terminal = platform.processTerminal();
  const { device } = terminal;
  const isLive = device.kind !== "pipe";
  const lines: string[] = [];
  const sink = namingSink(name, lines);
  const decoder = new KeyDecoder({
    ...sink,
    reply(sequence): void {
      if (terminal.reader.takesReply?.(sequence)) device.write(terminal.addModes(modes()));
      else sink.reply?.(sequence);
    },
  });
  const modes = () => keyboardModes(defaultSettings(), terminal.survey);
  const read = () => new Promise<Uint8Array | null>((resolve) => device.read(READ_LIMIT, resolve));
  const flush = () => {
    decoder.flush();
    print(lines.splice(0));
  };
  const timer = new EscapeTimer(terminal.clock, flush);
  const take = () =>
    device.write(
      terminal.take(device.kind === "terminal" ? modes() : []),
    );
  if (isLive) {
    device.watch({ resize() {}, pause: () => terminal.giveBack(), resume: take }, true);
    take();
    if (device.kind === "terminal") terminal.survey.ask();
    device.warn("Press keys to see their names. Press ctrl-c or ctrl-d twice to leave.\n");
  }
  try {
    for (let last = "", bytes; (bytes = await read());) {
      timer.stop();
      decoder.push(bytes);
      const seen = [last, ...lines];
      print(lines.splice(0));
      if (!isLive) continue;
      if (
        seen.some((line, index) =>
          line === seen[index + 1] && LEAVING_KEYS.map(name).includes(line)
        )
      ) break;
      last = seen.at(-1)!;
      timer.start(decoder.pending, DEFAULT_ESCAPE_TIMEOUT_MS);
    }
    flush();
  } finally {
    terminal.giveBack();
  }
  return 0;
}
