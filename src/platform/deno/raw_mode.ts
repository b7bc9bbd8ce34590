/** Raw mode that goes back to what the application had set. Deno cannot be asked, so its calls are watched. */

type Input = Pick<typeof Deno.stdin, "setRaw">;

export class RawMode {
  readonly #setRaw: Input["setRaw"];
  #applications: Parameters<Input["setRaw"]> = [false];

  constructor(input: Input) {
    this.#setRaw = input.setRaw.bind(input);
    input.setRaw = (...setting) => {
      this.#setRaw(...setting);
      this.#applications = setting;
    };
  }

  set(isRaw: boolean): void {
    if (isRaw) this.#setRaw(true);
    else this.#setRaw(...this.#applications);
  }
}
