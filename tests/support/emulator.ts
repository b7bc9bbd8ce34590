import { unicode11, xterm } from "./deps.ts";

/** A terminal emulator whose screen can be read. */
export class Emulator {
  constructor({ columns = 80, rows = 24, reflows = true, convertEol = true } = {}) {
    this.terminal = new xterm.Terminal({
      cols: columns,
      rows,
      convertEol,
      reflowCursorLine: reflows,
      allowProposedApi: true,
      logLevel: "off",
    });
    this.terminal.loadAddon(new unicode11.Unicode11Addon());
    this.terminal.unicode.activeVersion = "11";
  }

  write(output) {
    this.terminal._core.writeSync(output);
  }

  /** Every row, scrollback included, without the empty ones at the end. */
  get rows() {
    const { active } = this.terminal.buffer;
    const rows = Array.from(
      { length: active.length },
      (_, row) => active.getLine(row).translateToString(true).trimEnd(),
    );
    return rows.slice(0, rows.findLastIndex(Boolean) + 1);
  }

  get text() {
    return this.rows.join("\n");
  }

  /** Row and column, the row counted as in `rows`. */
  get cursor() {
    const { baseY, cursorY, cursorX } = this.terminal.buffer.active;
    return [baseY + cursorY, cursorX];
  }

  cell(row, column) {
    return this.terminal.buffer.active.getLine(row).getCell(column);
  }
}
