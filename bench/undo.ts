/** Typing a very long line and undoing it, at two sizes, to see that the time grows with the work. */
import type { PresetName } from "../mod.ts";
import { printTable, timed } from "./measure.ts";
import { prompt } from "./session.ts";

const KEYS_A_READ = 300;
const UNDO_KEYS: [PresetName, string][] = [["emacs", "\x1f"], ["fish", "\x1a"], ["zsh", "\x1f"], [
  "ble",
  "\x1f",
]];

/** Every third key is a backspace, so that there is a step to undo for each three keys at least. */
async function typeAndUndo(preset: PresetName, undoKey: string, keys: number): Promise<number> {
  const [session, editor] = await prompt({ preset });
  const time = await timed(async () => {
    for (let left = keys; left > 0; left -= KEYS_A_READ) {
      await session.send("ab\x7f".repeat(KEYS_A_READ / 3));
    }
    for (let left = keys / 3; left > 0; left -= KEYS_A_READ) {
      await session.send(undoKey.repeat(KEYS_A_READ));
    }
  });
  await editor.close();
  return time;
}

const rows = [];
for (const [preset, undoKey] of UNDO_KEYS) {
  const [quarter, whole] = [
    await typeAndUndo(preset, undoKey, 150_000),
    await typeAndUndo(preset, undoKey, 600_000),
  ];
  rows.push([preset, quarter / 1000, whole / 1000, whole / quarter]);
}
printTable("Keys, then a third as many undos, in seconds", [
  ["Preset", "150,000 keys", "600,000 keys", "ratio; 4 is linear"],
  ...rows,
]);
