/** `keyline edit` on an emulated terminal. */
import { Document } from "../../src/cli/edit/document.ts";
import { editDocument } from "../../src/cli/edit/edit.ts";
import { denoHost } from "../../src/platform/deno/host.ts";
import { sleep } from "./process.ts";
import { Tester } from "./tester.ts";

export const SAVE = "<ctrl-x><ctrl-s>";
export const LEAVE = "<ctrl-x><ctrl-c>";

/** Waits for a search however long it takes. */
class PatientTester extends Tester {
  async type(keys) {
    await super.type(keys);
    while (this.screen.text.includes("working; ctrl-c stops it")) await sleep(5);
    return await this.settle();
  }
}

export async function open(path, content, { line = 1, columns = 120, ...options } = {}) {
  if (content !== undefined) {
    await Deno.writeFile(
      path,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  }
  const tester = new PatientTester({ columns, rows: 8 });
  tester.isReading = true;
  const all = { config: false, terminal: tester.terminal, host: denoHost, ...options };
  editDocument(new Document(path), line, all, tester.inner)
    .then((hasQuit) => (tester.results.push(hasQuit), tester.isReading = false));
  while (tester.isReading && !tester.inner.reading) {
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
  return await tester.settle();
}
