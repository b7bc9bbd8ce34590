/** Prints results and errors as `deno repl` does. */
import type { LineEditor } from "../../mod.ts";
import { reasonOf } from "../host/errors.ts";
import { platform } from "../platform/current.ts";
import type { Fault } from "./syntax.ts";

/** The frames of a stack from the inspector's on are the REPL's own. */
const OWN_FRAMES =
  /\n.*\bat .*Session\.post\b.*(\n.* at .*)*|\n.*\bat .*(\bImports\b|\/repl-[\w-]+\.js).*/g;

export class Printer {
  constructor(private readonly editor: LineEditor, private readonly hasColour: boolean) {}

  value(value: unknown): void {
    this.editor.print(this.#inspect(value));
  }

  uncaught(error: unknown): void {
    this.editor.print(`Uncaught ${this.#inspect(error)}`);
  }

  complain(message: string): void {
    this.editor.print(this.hasColour ? this.editor.styled(message, "@error") : message);
  }

  /** `name` is that of the text's file. */
  fault({ message, position }: Fault, text: string, name?: string): void {
    const lines = text.slice(0, position).split("\n");
    const place = [name ?? [], lines.length, lines.at(-1)!.length + 1].flat().join(":");
    this.complain(`parse error: ${message} at ${place}`);
  }

  #inspect(value: unknown): string {
    try {
      const text = platform.inspect(value, this.hasColour);
      return typeof value === "string" ? text : text.replace(OWN_FRAMES, "");
    } catch (error) {
      return `[a value that cannot be shown: ${reasonOf(error)}]`;
    }
  }
}
