/** Shows what is typed while the shell is slow to prompt or to complete. The keys themselves wait for the editor. */
import { fitWidth } from "../../../text/width.ts";
import type { UserTerminal } from "./user_terminal.ts";

const [SAVE, RESTORE_AND_ERASE] = ["\x1b7", "\x1b8\x1b[K"];

/** The last line of some keys, as a terminal in its own line mode would show it. */
function shownFor(keys: string): string {
  let text = "";
  for (const key of keys.replace(/\x1b(\[[ -?]*[@-~]|O.|.)?/gs, "")) {
    if (key === "\x7f" || key === "\b") text = text.replace(/.$/su, "");
    else if (key === "\x17") text = text.replace(/\S*\s*$/, "");
    else if ("\r\n\x15\x03".includes(key)) text = "";
    else if (key >= " ") text += key;
  }
  return text;
}

export class EarlyEcho {
  #isShown = false;

  constructor(private readonly terminal: UserTerminal) {}

  show(keys: string): void {
    const text = shownFor(keys.slice(-1000));
    this.erase();
    if (text === "") return;
    const room = this.terminal.size.columns >> 1;
    this.terminal.write(SAVE + fitWidth(text.slice(-room), room));
    this.#isShown = true;
  }

  /** The shell's own output goes where the cursor was. */
  erase(): void {
    if (this.#isShown) this.terminal.write(RESTORE_AND_ERASE);
    this.#isShown = false;
  }
}
