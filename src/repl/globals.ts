/** The global variables that are there only while a REPL is open. */

export class Globals {
  readonly #before = new Map<string, PropertyDescriptor | undefined>();

  /** @throws {TypeError} If the name is one that cannot be given another value. */
  define(name: string, descriptor: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(globalThis, name);
    const canChange = "value" in descriptor ? { writable: true } : {};
    if (
      !Reflect.defineProperty(globalThis, name, { configurable: true, ...canChange, ...descriptor })
    ) {
      throw new TypeError(`the global ${name} cannot be given another value`);
    }
    if (!this.#before.has(name)) this.#before.set(name, before);
  }

  /** Makes a variable that follows what the returned function is given, until the user sets it. */
  follow(name: string, onSet: () => void): (value: unknown) => void {
    let isFollowing = true;
    let last: unknown;
    const get = () => last;
    OWN_GETTERS.add(get);
    this.define(name, {
      get,
      set: (value) => {
        isFollowing = false;
        this.define(name, { value });
        onSet();
      },
    });
    return (value) => last = isFollowing ? value : undefined;
  }

  restore(): void {
    for (const [name, descriptor] of this.#before) {
      if (descriptor) Reflect.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
    }
  }
}

/** The getters that are known to have no side effect. */
export const OWN_GETTERS: WeakSet<object> = new WeakSet();
