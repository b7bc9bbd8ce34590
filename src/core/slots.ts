/** Objects by their class, each made when first asked for. */
export class Slots {
  readonly #instances = new Map<unknown, unknown>();

  get<T>(type: new () => T): T {
    let instance = this.#instances.get(type) as T | undefined;
    if (!instance) this.#instances.set(type, instance = new type());
    return instance;
  }
}
