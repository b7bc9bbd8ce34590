/** Raw mode that goes back to what the application had set. Deno cannot be asked, so its calls are watched from the first editor on. */

type Input = Pick<typeof Deno.stdin, "setRaw">;
export type RawSetting = Parameters<Input["setRaw"]>;

export class RawMode {
  readonly #setRaw: Input["setRaw"];
  #applications: RawSetting | undefined;

  /** `found` tells, if it can, what was set before the watch began. */
  constructor(
    input: Input,
    private readonly found: () => RawSetting | undefined = () => undefined,
  ) {
    this.#setRaw = input.setRaw.bind(input);
    input.setRaw = (...setting) => {
      this.#setRaw(...setting);
      this.#applications = setting;
    };
  }

  set(isRaw: boolean): void {
    this.#applications ??= this.found() ?? [false];
    if (isRaw) this.#setRaw(true);
    else this.#setRaw(...this.#applications);
  }
}
