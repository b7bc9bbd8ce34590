/** What the application writes to a terminal: above the prompt while one is showing. */
import type { Terminal } from "../terminal/terminal.ts";
import type { Renderer } from "./renderer.ts";
import { UnfinishedLine } from "./unfinished_line.ts";

const OUTPUTS = new WeakMap<Terminal, Output>();

export class Output {
  /** Set while a line is being edited. */
  renderer: Renderer | undefined;
  readonly unfinished: UnfinishedLine = new UnfinishedLine();
  #capturesConsole = true;
  #releaseConsole: (() => void) | undefined;

  private constructor(private readonly terminal: Terminal) {}

  static of(terminal: Terminal): Output {
    if (!OUTPUTS.has(terminal)) OUTPUTS.set(terminal, new Output(terminal));
    return OUTPUTS.get(terminal)!;
  }

  get #showing(): Renderer | undefined {
    return this.terminal.isTaken ? this.renderer : undefined;
  }

  /** Puts output above what `renderer` draws, until the function that this returns is called. */
  showAbove(renderer: Renderer, capturesConsole: boolean): () => void {
    const outer = { renderer: this.renderer, capturesConsole: this.#capturesConsole };
    this.#use(renderer, capturesConsole);
    return () => this.#use(outer.renderer, outer.capturesConsole);
  }

  /** Writes text that may hold colours, going on from the last write's unfinished line. */
  write(text: string): void {
    const { device } = this.terminal;
    if (!device.showsOutput) return device.print(text);
    const { fresh, finished } = this.unfinished.add(text, this.terminal.size().columns);
    const renderer = this.#showing;
    if (renderer && finished) renderer.printAbove(finished);
    if (renderer) renderer.refresh();
    else device.print(fresh);
    this.#watchConsole();
  }

  /** Writes whole lines, after ending any unfinished one. */
  print(text: string): void {
    this.write(`${this.unfinished.row ? "\n" : ""}${text}${text.endsWith("\n") ? "" : "\n"}`);
    this.#showing?.draw();
  }

  /** Writes text that is safe to send above the prompt, and says whether there was one. */
  printAbove(text: string): boolean {
    const renderer = this.#showing;
    renderer?.printAbove(this.unfinished.finish() + text);
    renderer?.draw();
    return renderer !== undefined;
  }

  #use(renderer: Renderer | undefined, capturesConsole: boolean): void {
    this.renderer = renderer;
    this.#capturesConsole = capturesConsole;
    this.#watchConsole();
  }

  /** `console` is watched for as long as its output could run into ours. */
  #watchConsole(): void {
    const isWanted = this.#capturesConsole &&
      (this.renderer !== undefined || this.unfinished.row !== "");
    if (isWanted) this.#releaseConsole ??= this.terminal.device.watchConsole?.(this.#aroundConsole);
    else {
      this.#releaseConsole?.();
      this.#releaseConsole = undefined;
    }
  }

  readonly #aroundConsole = (write: () => void): void => {
    const renderer = this.#showing;
    const unfinished = this.unfinished.finish();
    if (renderer) renderer.stepAside(unfinished, write);
    else {
      if (unfinished) this.terminal.device.print("\n");
      write();
    }
    this.#watchConsole();
  };
}
