import { assertEquals } from "@std/assert";
import { ManualClock } from "../../src/keys/clock.ts";
import { TAB } from "../../src/keys/key.ts";
import { Reader } from "../../src/terminal/reader.ts";

/** For each tab, whether a reader that goes byte by byte takes it as text. Each burst arrives at once. */
function tabsAsText(bursts) {
  let waiting = [];
  let receive;
  const device = { read: (_, given) => receive = given, hasInput: () => waiting.length > 0 };
  const reader = new Reader(device, new ManualClock());
  reader.spare(true);
  reader.request();
  for (const burst of bursts) {
    waiting = [...new TextEncoder().encode(burst)];
    while (waiting.length > 0) {
      receive(Uint8Array.of(waiting.shift()));
      reader.request();
    }
  }
  const inputs = [];
  while (!reader.queue.isEmpty) inputs.push(reader.queue.take());
  return inputs.filter(({ key }) => key === TAB).map(({ isAmidText }) => !!isAmidText);
}

for (
  const [name, bursts, wanted] of [
    ["a pasted indent is text", ["a \t\tb"], [true, true]],
    ["a tab that is typed after a space is a key", ["a ", "\tb"], [false]],
    ["so is one that ends a word", ["a\tb"], [false]],
    ["so is one that ends a burst", ["a \t", "b"], [false]],
  ]
) {
  Deno.test(`byte by byte: ${name}`, () => assertEquals(tabsAsText(bursts), wanted));
}
