/** Runs a key in the shell's own editor, with keyline's line as its line. */
import type { Context } from "../../core/context.ts";
import { encodeStrokes } from "../../decode/strokes.ts";
import { strokesOf } from "../../keymap/input.ts";
import { offerSuffix } from "../../plugins/completion/suffix.ts";
import type { TextBuffer } from "../../text/buffer.ts";
import type { Job, Prompt, SplitLine } from "./drivers/driver.ts";
import type { LiveShell } from "./live_shell.ts";
import type { Fields } from "./messages.ts";

export interface Key {
  is: "code" | "function";
  text: string;
  given?: Fields;
}

export function splitLine(line: TextBuffer): SplitLine {
  return { before: line.slice(0, line.cursor), after: line.slice(line.cursor, line.length) };
}

export class KeyPresser {
  /** Set once a key has made the shell finish with the line. */
  hasEndedLine = false;
  isPressing = false;

  /** `dress` adds to a job what any job has, and `onReturn` is called when the shell is back at the line. */
  constructor(
    private readonly shell: LiveShell,
    private readonly dress: (job: Job) => Job,
    private readonly onReturn: (key: Key) => Promise<void>,
  ) {}

  /** Makes the line what the key has left of it, and gives the shell's report. Nothing if the line has ended. */
  async press(context: Context, key: Key): Promise<Fields | undefined> {
    const { line } = context;
    const prompt = await this.tryOut(context, key);
    if (!prompt) return;
    const text = prompt.before + prompt.after;
    if (text !== line.text) line.replace(0, line.length, text);
    line.cursor = prompt.before.length;
    if (prompt.report.suffix === "1" && /[ /]$/.test(prompt.before)) offerSuffix(context);
    return prompt.report;
  }

  /** The same, leaving keyline's line as it is. */
  tryOut(context: Context, key: Key): Promise<Prompt | undefined> {
    const { line, screen, perKey } = context;
    const { shell, shell: { lineNumber } } = this;
    const given = {
      keys: encodeStrokes(strokesOf(perKey.inputs)),
      mark: line.slice(0, line.mark),
      ...key.given,
    };
    const job = this.dress({ ...splitLine(line), ...key, given });
    return screen.lend(async () => {
      this.isPressing = true;
      await shell.perform(job);
      this.isPressing = false;
      this.hasEndedLine = shell.lineNumber !== lineNumber || shell.stage.talk.hasMoved;
      if (this.hasEndedLine) return void (context.ending = "accepted");
      await this.onReturn(key);
      return shell.prompt;
    });
  }
}
