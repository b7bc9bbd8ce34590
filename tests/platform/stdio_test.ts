import { assertEquals } from "@std/assert";
import { StdioDevice } from "../../src/platform/deno/stdio.ts";

function replace(object, name, value) {
  const original = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { value, configurable: true });
  return {
    [Symbol.dispose]: () =>
      original ? Object.defineProperty(object, name, original) : delete object[name],
  };
}

Deno.test("stdio: the SIGCONT that gave us the terminal draws nothing, however slow that is", {
  ignore: Deno.build.os === "windows",
}, () => {
  let now = 0;
  let redraws = 0;
  const handlers = {};
  using _clock = replace(performance, "now", () => now);
  using _adding = replace(Deno, "addSignalListener", (name, handler) => handlers[name] = handler);
  using _removing = replace(Deno, "removeSignalListener", () => {});
  const slowScreen = { isTerminal: () => true, writeSync: ({ length }) => (now += 300, length) };
  const device = new StdioDevice({ isTerminal: () => true }, slowScreen, { set() {} });
  const stopWatching = device.watch({ resume: () => redraws++, pause() {} }, false);

  device.setRaw(true);
  device.write("prompt> ");
  handlers.SIGCONT();
  assertEquals(redraws, 0);

  device.write("typed");
  handlers.SIGCONT();
  assertEquals(redraws, 1);
  stopWatching();
});
