import { reasonOf } from "../../host/errors.ts";
import { writeAll } from "../../platform/deno/files.ts";
import { UsageError } from "../usage.ts";

/** The file of `-l`. It ends at the first write that fails, as a gap in it would go unseen. */
export class Log {
  readonly #file: Deno.FsFile;
  #hasFailed = false;

  constructor(private readonly path: string, private readonly warn: (message: string) => void) {
    try {
      this.#file = Deno.openSync(path, { append: true, create: true });
    } catch (error) {
      throw new UsageError(`cannot write ${path}: ${reasonOf(error)}`);
    }
  }

  write(output: string): void {
    if (this.#hasFailed) return;
    try {
      writeAll(this.#file, new TextEncoder().encode(output.replaceAll("\r\n", "\n")));
    } catch (error) {
      this.#hasFailed = true;
      this.warn(`the log in ${this.path} ends here: ${reasonOf(error)}`);
    }
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}
