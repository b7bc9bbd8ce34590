/** The cases recorded from the real editors, line and cursor. */
import { assertEquals } from "@std/assert";
import { replay } from "../../src/cli/replay_case.ts";

/** The cases in which keyline differs from the real editor. */
const DIFFERENCES = {
  "zsh-271": "at the end of the line, zsh takes what was last stored past it for a word",
  "vim-336": "after `.` fails, Vim runs the text that it would have inserted as commands",
  "vim-multiline-103": "`iW` on an empty last line makes Vim take the end of the line above",
  "vim-multiline-250": "Vim counts a put from an empty register as a change to undo",
  "vim-multiline-458": "`iw` on an empty last line makes Vim take the end of the line above",
  "vim-multiline-565":
    "`gUh` in the first column makes Vim change text that the motion did not cover",
  "fish4-83": "at the end of a word in a later line, token search finds one word fewer",
  ...because("tcsh loses the typed text on alt-n", "tcsh-wide", [145, 158, 198, 214, 290]),
  ...because("Readline keeps a place in bytes, in another entry", "readline-wide", [42, 227]),
  ...because("Readline loses or mixes the user's text", "readline-wide", [30, 39, 65, 66, 145]),
  "ble-276": "a transposition that fails at the start sends ble.sh's cursor to the end",
  "ble-285": "ble.sh undoes a typed minus or digit apart from other typing",
};

function because(reason, list, numbers) {
  return Object.fromEntries(numbers.map((number) => [`${list}-${number}`, reason]));
}

async function differingIn(name) {
  const text = await Deno.readTextFile(new URL(`../cases/${name}.jsonl`, import.meta.url));
  const cases = text.trim().split("\n").map((line) => JSON.parse(line));
  const differing = [];
  for (const given of cases) {
    const { line, cursor } = await replay(given);
    if (line !== given.want.line || cursor !== given.want.cursor) differing.push(given.id);
  }
  return { ids: cases.map(({ id }) => id), differing };
}

for (
  const name of [
    "readline_wide",
    "vim_objects",
    "fish4",
    "tcsh_wide",
    "ble",
    "readline",
    "vim",
    "vim_multiline",
    "fish",
    "tcsh",
    "zsh",
  ]
) {
  Deno.test(`recorded: ${name}`, async () => {
    const { ids, differing } = await differingIn(name);
    assertEquals(differing, ids.filter((id) => id in DIFFERENCES));
  });
}

Deno.test("recorded: Readline's vi mode, where it agrees with Vim's rules", async () => {
  const { ids, differing } = await differingIn("readline_vi");
  assertEquals([ids.length - differing.length, ids.length], [243, 300]);
});
