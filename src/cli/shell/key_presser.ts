/** Runs a key in the shell's own editor, with keyline's line as its line. */
import type { Line } from "../../../mod.ts";
import type { Job, Prompt, SplitLine } from "./drivers/driver.ts";
import type { LiveShell } from "./live_shell.ts";
import type { Fields } from "./messages.ts";

export interface Key {
  is: "code" | "function";
  text: string;
  given?: Fields;
}

export function splitLine({ text, cursor }: Line): SplitLine {
  return { before: text.slice(0, cursor), after: text.slice(cursor) };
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
  async press(line: Line, key: Key): Promise<Fields | undefined> {
    const prompt = await this.tryOut(line, key);
    if (!prompt || line.signal.aborted) return;
    const text = prompt.before + prompt.after;
    if (text !== line.text) line.replace(text);
    line.cursor = prompt.before.length;
    if (prompt.report.suffix === "1" && /[ /]$/.test(prompt.before)) line.run("offer-suffix");
    return prompt.report;
  }

  /** The same, leaving keyline's line as it is. The shell may be given `another` in its place. */
  tryOut(line: Line, key: Key, another?: SplitLine): Promise<Prompt | undefined> {
    const { shell, shell: { lineNumber } } = this;
    const given = { keys: line.bytes, mark: line.text.slice(0, line.mark() ?? 0), ...key.given };
    const job = this.dress({ ...another ?? splitLine(line), ...key, given });
    return line.withTerminal(async () => {
      this.isPressing = true;
      const keysRead = await shell.stage.keys.keysReadIn(() => shell.perform(job));
      this.isPressing = false;
      this.hasEndedLine = shell.lineNumber !== lineNumber || shell.stage.talk.hasMoved;
      if (this.hasEndedLine) return void line.submit();
      await this.onReturn(key);
      return { ...shell.prompt, report: { ...shell.prompt.report, keysRead } };
    });
  }
}
