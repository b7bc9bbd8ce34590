/** `keyline edit` on an emulated terminal. */
import { Desk } from "../../src/cli/edit/desk.ts";
import { EditSession } from "../../src/cli/edit/session.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { sleep } from "./process.ts";
import { NO_CLIPBOARD, Tester } from "./tester.ts";

// An editor marks its files as open in the state folder, which is not to be the user's.
Deno.env.set("XDG_STATE_HOME", `${Deno.env.get("TMPDIR") ?? "/tmp"}/keyline-tests-${Deno.uid()}`);

export const SAVE = "<ctrl-x><ctrl-s>";
export const LEAVE = "<ctrl-x><ctrl-c>";

/** Waits for a search however long it takes. */
class PatientTester extends Tester {
  async type(keys) {
    await super.type(keys);
    const isBetweenFiles = () => this.isReading && !this.inner.reading;
    while (isBetweenFiles() || this.screen.text.includes("working; ctrl-c stops it")) {
      await sleep(5);
    }
    return await this.settle();
  }
}

export async function open(
  path,
  content,
  { line = 1, columns = 120, rows = 8, others = [], isReadOnly, ...options } = {},
) {
  if (content !== undefined) {
    await Deno.writeFile(
      path,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  const tester = new PatientTester({ columns, rows });
  tester.isReading = true;
  const all = {
    config: false,
    terminal: tester.terminal,
    host: { ...denoHost, ...NO_CLIPBOARD },
    ...options,
  };
  const desk = tester.desk = new Desk(tester.inner.clock, isReadOnly);
  for (const each of [path, ...others]) desk.open({ path: each, line });
  new EditSession(desk, all, tester.inner).run()
    .then((hasQuit) => (tester.results.push(hasQuit), tester.isReading = false));
  while (tester.isReading && !tester.inner.reading) {
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
  return await tester.settle();
}

/** Opens a text under a name in `folder`, types keys, and gives what the editor then holds. */
export async function edited(folder, name, text, keys, options) {
  const { desk } = await (await open(`${folder}/${name}`, text, options)).type(keys);
  const { content } = desk.file.saving;
  return content.slice(0, content.length);
}
