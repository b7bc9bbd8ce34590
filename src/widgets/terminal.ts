/** The screen, and what a terminal's own control keys would do. */
import { literalText } from "../keymap/input.ts";
import type { Context } from "./context.ts";
import { widget, type Widgets } from "./widget.ts";

/** What the terminal driver does with each character when it is not in raw mode. */
const COOKED_KEYS: Record<string, string> = {
  "\x03": "interrupt",
  "\x1c": "quit",
  "\x1a": "suspend",
  "\x19": "delayed-suspend",
  "\x0f": "discard-output",
  "\x13": "stop-output",
  "\x11": "start-output",
  "\x14": "load-average",
  "\x04": "end-of-input",
  "\r": "accept-line",
  "\n": "accept-line",
};

/** Set by `delayed-suspend`, for the editor to act on once the line is read. */
export class SuspendRequest {
  isMade = false;
}

function loadAverage(context: Context): void {
  const loads = context.host.loadAverage().map((load) => load.toFixed(2)).join(", ");
  context.print(`load average: ${loads}`);
}

export const terminalWidgets: Widgets = {
  "clear-screen": widget("Clear the screen; with a count, only redraw", ({ display, argument }) => {
    if (argument === undefined) display.clear(false);
    else display.repaint();
  }),
  "clear-display": widget(
    "Clear the screen and its scrollback",
    ({ display }) => display.clear(true),
  ),
  "repaint": widget("Ask for the prompt again and redraw", ({ display }) => display.repaint()),
  "suspend": widget("Stop this process until the shell's fg", ({ display }) => display.suspend()),
  "delayed-suspend": widget("Stop this process once the line is submitted", ({ state, view }) => {
    state.get(SuspendRequest).isMade = true;
    view.say("will suspend after this line");
  }),
  "stop-output": widget("Hold back all output", ({ display }) => void (display.output = "held")),
  "start-output": widget(
    "Let output flow again",
    ({ display }) => void (display.output = "flowing"),
  ),
  "discard-output": widget(
    "Discard what the program prints, or stop doing so",
    ({ display, view }) => {
      display.output = display.output === "discarded" ? "flowing" : "discarded";
      view.say(`output is ${display.output}`);
    },
  ),
  "cooked-key": widget("Do what the terminal itself does with this key", (context) => {
    const character = literalText(context.input);
    if (character === undefined) return false;
    return Object.hasOwn(COOKED_KEYS, character)
      ? context.run(COOKED_KEYS[character])
      : context.buffer.insert(character);
  }),
  "load-average": widget("Show the system's load", loadAverage),
};
