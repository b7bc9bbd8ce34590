/** `keyline repl` beside what was recorded from `deno repl`, without the frames of stacks. */
import { assertEquals } from "@std/assert";
import { KEYLINE, ROOT, run } from "../support/process.ts";

const CASES = Deno.readTextFileSync(`${ROOT}/tests/cases/deno_repl.jsonl`).trim().split("\n")
  .map((line) => JSON.parse(line));

for (const { input, want } of CASES) {
  Deno.test(`repl: as in deno repl: ${input.split("\n")[0]}`, async () => {
    const { out, error, code } = await run([...KEYLINE, "repl"], {
      input: `${input}\n`,
      cwd: `${ROOT}/tests/cases/repl_files`,
    });
    assertEquals([out.replace(/^\s+at .*\n/gm, ""), error, code], [want, "", 0]);
  });
}

Deno.test("repl: unlike in deno repl, a const enum lasts, and a thrown object is shown", async () => {
  const { out } = await run([...KEYLINE, "repl"], {
    input: "const enum C { Z = 5 }\nthrow { a: C.Z }\n",
  });
  assertEquals(out, "undefined\nUncaught { a: 5 }\n");
});

Deno.test("repl: a collection while an entry's answer is on its way ends nothing", async () => {
  const churn = "Promise.resolve().then(() => { for (let n = 0; n < 50; n++) Array(1e6).fill(n) })";
  const { out } = await run([...KEYLINE, "repl"], { input: `${churn}; 1\n${churn}; throw 2\n` });
  assertEquals(out, "1\nUncaught 2\n");
});
