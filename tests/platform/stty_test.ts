import { assert, assertEquals } from "@std/assert";
import { KEYLINE, OnPty, quote, sleep, withFolder } from "../support/process.ts";

const READ = `${quote(KEYLINE)} read --prompt 'P> '`;
const inShell = (script, folder, options) => new OnPty(["sh", "-c", script], folder, options);

withFolder("stty: its interrupt and kill characters hold", async (folder) => {
  using pty = inShell(`stty intr ^X kill ^B; ${READ}`, folder);
  await pty.shows("P>");
  await pty.type("ab<ctrl-b>cd");
  await pty.shows("P> cd");
  await pty.type("<ctrl-x>");
  assertEquals(await pty.status(), 130);
});

withFolder("stty: without echo, typing is not shown", async (folder) => {
  using pty = inShell(`stty -echo; ${READ} | tr a-z A-Z`, folder);
  await pty.shows("P>");
  await pty.type("secret<enter>");
  await pty.shows("SECRET");
  assert(!pty.output.includes("secret"));
});

withFolder("pty: a late answer is neither echoed nor left for the next program", async (folder) => {
  using pty = inShell(`${READ}; echo next; head -n 1 | tr a-z A-Z`, folder, { isMute: true });
  await pty.until(() => pty.output.includes("\x1b[>c"));
  await pty.pty.write("one\r");
  await sleep(50);
  await pty.pty.write("\x1b[?0u\x1b[>1;4000;29c\x1b[?62c");
  await pty.shows("next");
  await pty.type("two<enter>");
  await pty.shows(/^TWO$/m);
  assert(!pty.screen.text.includes("4000"));
});

withFolder("pty: keys behind the line are not read to get at an answer", async (folder) => {
  using pty = inShell(`${READ}; head -n 1 | tr a-z A-Z`, folder, { isMute: true });
  await pty.until(() => pty.output.includes("\x1b[>c"));
  await pty.pty.write("one\rtwo\n");
  await pty.shows("TWO");
});

withFolder("pty: bg and then fg draw the prompt once", async (folder) => {
  using pty = new OnPty(["bash", "--norc", "-i"], folder, { env: { PS1: "$ " } });
  await pty.type(`${READ}<enter>`);
  await pty.shows(/^P>/m);
  await pty.type("<ctrl-z>");
  await pty.shows("Stopped");
  await pty.type("bg; wait %1; clear; fg<enter>");
  await pty.until(() => !pty.screen.text.includes("Stopped") && /^P>/m.test(pty.screen.text));
  await sleep(200);
  await pty.type("x");
  await pty.shows("P> x");
  assertEquals(pty.screen.text.match(/^P>/gm).length, 1);
});
