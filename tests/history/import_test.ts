import { assertEquals } from "@std/assert";
import { ENTRY_LIMIT, formatRecord, HEADER } from "../../src/history/format.ts";
import { parseHistory } from "../../src/history/import.ts";
import { keyline, withFolder } from "../support/process.ts";

const imported = (text) =>
  Array.from(parseHistory(new TextEncoder().encode(text), "old"), ({ text }) => text);

const MARKS = {
  fish: "- cmd: x\n  when: 1700000009",
  zsh: ": 1700000009:0;x",
  tcsh: "#+1700000009",
  bash: "#1700000009",
};

/** How each shell writes some commands, and whose marks it can hold without reading them as its own. */
const WRITERS = {
  "zsh": [(text) => `: 1700000000:0;${text.replaceAll("\n", "\\\n")}`, "fish zsh tcsh bash"],
  "zsh without stamps": [(text) => text.replaceAll("\n", "\\\n"), "fish zsh tcsh bash"],
  "bash": [(text) => `#1700000000\n${text}`, "fish zsh tcsh"],
  "tcsh": [(text) => `#+1700000000\n${text}`, "fish zsh bash"],
  "fish": [(text) => `- cmd: ${text.replaceAll("\n", "\\n")}\n  when: 1`, "fish zsh tcsh bash"],
};

for (const [shell, [write, quotable]] of Object.entries(WRITERS)) {
  Deno.test(`import: a file of ${shell} may quote another shell's`, () => {
    for (const mark of quotable.split(" ").map((name) => MARKS[name])) {
      for (const quoting of [`cat <<E\n${mark}\nE`, `echo '\n${mark}\n'`]) {
        for (const commands of [["ls", quoting, "pwd"], [quoting]]) {
          assertEquals(imported(`${commands.map(write).join("\n")}\n`), commands);
        }
      }
    }
  });
}

Deno.test("import: so may a file of bash without stamps, whose every line is an entry", () => {
  for (const mark of [MARKS.fish, MARKS.zsh, MARKS.tcsh]) {
    const text = `ls\ncat <<E\n${mark}\nE`;
    assertEquals(imported(text), text.split("\n"));
  }
});

Deno.test("import: a format is known from a file that is cut, or stamped only late", () => {
  const fish = "- cmd: a\n  when: 1\n- cmd: b\n  when: 2\n";
  for (const start of ["  when: 0\n", "d: it's cut\n  when: 0\n"]) {
    assertEquals(imported(start + fish), ["a", "b"]);
  }
  assertEquals(imported("echo it's\n: 1700000000:0;ls\n"), ["echo it's", "ls"]);
  assertEquals(imported(`${"make\n".repeat(20_000)}: 1700000000:0;ls\n`).at(-1), "ls");
});

withFolder("import: whatever is left out gets a warning", async (cwd) => {
  const long = "x".repeat(ENTRY_LIMIT + 1);
  const record = formatRecord({ text: "a", time: 1 });
  const cases = [
    [`a\n${long}\n`, ["old: 1 entry of over 1048576 characters is left out"]],
    [`- cmd: a\nstray\nstray\n- cmd: ${long}\n- cmd: ${long}\n`, [
      "old:2: this is no entry of fish's; such lines are left out",
      "old: 2 entries of over 1048576 characters are left out",
    ]],
    [HEADER + record + record.replace('"a"', '"b"'), [
      "old:3: this is no entry of keyline's; such lines are left out",
    ]],
    ["- cmd: a\n  when: 1\n  paths:\n    - b\n", []],
  ];
  for (const [index, [text, warnings]] of cases.entries()) {
    await Deno.writeTextFile(`${cwd}/old`, text);
    const { code, out, error } = await keyline([
      "history",
      "--history",
      `new${index}`,
      "import",
      "old",
    ], { cwd });
    assertEquals([code, out], [0, "imported 1 entry\n"]);
    assertEquals(error, warnings.map((warning) => `keyline: ${warning}\n`).join(""));
  }
});
