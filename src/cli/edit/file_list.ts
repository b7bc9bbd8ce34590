/** The list of open files, from which one is chosen. */
import type { Line, StyledLine } from "../../../mod.ts";
import { showControls } from "../../text/width.ts";
import type { Desk } from "./desk.ts";

const STEPS = new Map<string, number>([
  ...["down", "ctrl-n", "j", "tab", "wheeldown"].map((key) => [key, 1] as const),
  ...["up", "ctrl-p", "k", "shift-tab", "wheelup"].map((key) => [key, -1] as const),
]);
/** The status line, the list's own last row, and one row of the text. */
const ROWS_BESIDE_LIST = 3;

export async function chooseFile(line: Line, desk: Desk, height: number): Promise<boolean | void> {
  const { files } = desk;
  const room = Math.max(1, height - ROWS_BESIDE_LIST);
  for (let chosen = files.indexOf(desk.file);;) {
    const top = Math.max(0, Math.min(chosen - (room >> 1), files.length - room));
    const rows = files.map(({ path, saving }, index): StyledLine => [[
      `${index + 1} ${showControls(path)}${saving.isModified(true) ? " [+]" : ""}`,
      index === chosen ? "@menu-selection" : "",
    ]]);
    const note = "up, down and enter choose, or a digit; any other key goes back";
    line.message([...rows.slice(top, top + room), [[note, "@note"]]]);
    const key = await line.readKey();
    line.message([]);
    const file = key === "enter" ? files[chosen] : files[Number(key) - 1];
    if (file) return await desk.show(line, file);
    if (!STEPS.has(key)) return;
    chosen = (chosen + STEPS.get(key)! + files.length) % files.length;
  }
}
