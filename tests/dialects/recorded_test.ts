/** The cases recorded from the real editors, line and cursor. */
import { assertEquals } from "@std/assert";
import { replay } from "../../src/cli/replay_case.ts";

/** Where keyline differs on purpose. Each editor's page lists the same. */
const DIFFERENCES = {
  "zsh-271": "at the end of the line, zsh takes what was last stored past it for a word",
  "vim-336": "after `.` fails, Vim runs the text that it would have inserted as commands",
  "vim-multiline-103": "`iW` on an empty last line makes Vim take the end of the line above",
  "vim-multiline-250": "Vim counts a put from an empty register as a change to undo",
  "vim-multiline-458": "`iw` on an empty last line makes Vim take the end of the line above",
  "vim-multiline-565":
    "`gUh` in the first column makes Vim change text that the motion did not cover",
};

for (const name of ["readline", "vim", "vim_multiline", "fish", "tcsh", "zsh"]) {
  Deno.test(`recorded: ${name}`, async () => {
    const lines = (await Deno.readTextFile(new URL(`../cases/${name}.jsonl`, import.meta.url)))
      .trim()
      .split("\n");
    const cases = lines.map((line) => JSON.parse(line));
    const differing = [];
    for (const given of cases) {
      const { line, cursor } = await replay(given);
      if (line !== given.want.line || cursor !== given.want.cursor) differing.push(given.id);
    }
    assertEquals(differing, cases.map(({ id }) => id).filter((id) => id in DIFFERENCES));
  });
}
