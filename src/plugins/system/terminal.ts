/** The screen, and what a terminal's own control keys would do. */
import type { Context } from "../../core/context.ts";
import { printAbove } from "../../core/dialogue.ts";
import { type Result, use, type Widget, widget, type Widgets } from "../../core/widget.ts";
import { literalText } from "../../keymap/input.ts";
import { controlWidgets } from "../editing/control.ts";
import { endingWidgets, SuspendRequest } from "../editing/ending.ts";

/** What the terminal driver does with a character when it is not in raw mode. */
function cookedMeaning(character: string): Widget | undefined {
  const meanings: Record<string, Widget> = {
    "\x03": endingWidgets.interrupt,
    "\x1c": endingWidgets.quit,
    "\x04": endingWidgets["end-of-input"],
    "\x1a": terminalWidgets.suspend,
    "\x19": terminalWidgets["delayed-suspend"],
    "\x0f": terminalWidgets["discard-output"],
    "\x13": terminalWidgets["stop-output"],
    "\x11": terminalWidgets["start-output"],
    "\x14": terminalWidgets["load-average"],
    "\r": controlWidgets["accept-line"],
    "\n": controlWidgets["accept-line"],
  };
  return meanings[character];
}

function loadAverage(context: Context): void {
  const loads = context.host.loadAverage().map((load) => load.toFixed(2)).join(", ");
  printAbove(context, `load average: ${loads}`);
}

export const terminalWidgets = {
  "clear-screen": widget("Clear the screen; with a count, only redraw", ({ screen, argument }) => {
    if (argument === undefined) screen.clear(false);
    else screen.repaint();
  }),
  "clear-display": widget(
    "Clear the screen and its scrollback",
    ({ screen }) => screen.clear(true),
  ),
  "repaint": widget("Ask for the prompt again and redraw", ({ screen }) => screen.repaint()),
  "suspend": widget("Stop this process until the shell's fg", ({ screen }) => screen.suspend()),
  "delayed-suspend": widget(
    "Stop this process once the line is submitted",
    ({ perLine, decorations }) => {
      perLine.get(SuspendRequest).isMade = true;
      decorations.say("will suspend after this line");
    },
  ),
  "stop-output": widget("Hold back all output", ({ screen }) => {
    screen.output = "held";
  }),
  "start-output": widget(
    "Let output flow again",
    ({ screen }) => {
      screen.output = "flowing";
    },
  ),
  "discard-output": widget(
    "Discard what the program prints, or stop doing so",
    ({ screen, decorations }) => {
      screen.output = screen.output === "discarded" ? "flowing" : "discarded";
      decorations.say(`output is ${screen.output}`);
    },
  ),
  "cooked-key": widget("Do what the terminal itself does with this key", (context): Result => {
    const character = literalText(context.perKey.input);
    if (character === undefined) return false;
    const meaning = cookedMeaning(character);
    return meaning ? use(context, meaning) : context.buffer.insert(character);
  }),
  "load-average": widget("Show the system's load", loadAverage),
} satisfies Widgets;
