/** Run by `terminals.ts` in each terminal: reads lines, and notes each in the file that it is given. */
import { LineEditor } from "../mod.ts";

const [log] = Deno.args;
await using editor = new LineEditor({ config: false });
await Deno.writeTextFile(log, "");
for (let line; (line = await editor.read("\x1b[1;32mtry\x1b(B\x1b[m> ")) !== null;) {
  console.log(`got ${line.length} characters\nand this is a second line of output`);
  await Deno.writeTextFile(log, `${JSON.stringify(line)}\n`, { append: true });
}
