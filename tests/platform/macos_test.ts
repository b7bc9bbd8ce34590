/** Where macOS is known to differ, played on any system. */
import { assertEquals } from "@std/assert";
import { KEYLINE, OnPty, quote, withFolder } from "../support/process.ts";

/** Its `poll` takes no /dev/tty: it returns at once, with POLLNVAL. */
const POLL_OF_MACOS = `
  const { dlopen } = Deno;
  Deno.dlopen = (name, symbols) => {
    const library = dlopen(name, symbols);
    function poll(entries) {
      new Int16Array(entries.buffer)[3] = 0x20;
      return 1;
    }
    return { symbols: { ...library.symbols, poll }, close: () => library.close() };
  };`;

withFolder("macOS: reading from /dev/tty needs no key after an escape or enter", async (folder) => {
  await Deno.writeTextFile(`${folder}/macos.js`, POLL_OF_MACOS);
  const command = KEYLINE.toSpliced(2, 0, "--preload", `${folder}/macos.js`);
  const script = `${quote(command)} read --preset vi </dev/tty`;
  using session = new OnPty(["sh", "-c", script], folder);
  await session.shows(">");
  await session.type("abc");
  await session.shows("> abc");
  await session.type("<escape>");
  await session.until(() => session.screen.cursor[1] === 8, "vi's step back");
  await session.type("x<enter>");
  assertEquals([await session.status(), session.screen.rows], [0, ["[N] > ab", "ab"]]);
});
