/** A script's variables, as far as they can be known without running anything. */
import type { Host } from "../../../host/host.ts";
import { predictOutput } from "../scripts/predictions.ts";

/** Thrown where a value cannot be known. One error serves, as making each would be slow. */
export const UNKNOWN: Error = new Error("this value is not known without running the script");

/** What `work` gives, or nothing if it needs a value that cannot be known. */
export function ifKnown<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error !== UNKNOWN) throw error;
  }
}

/** A table that the shell fills itself, and that can only be asked by key. */
export type Lookup = (key: string) => string | undefined;

/** Null is a value that cannot be known. */
export type Value = string | string[] | Map<string, string | null> | Lookup | null;

/** The shell sets these itself, to what depends on the moment. */
const SHELLS_OWN =
  /^([$?!_]|RANDOM|SECONDS|PPID|TTY|LINES|COLUMNS|REPLY|BASH_REMATCH|MATCH|match|options|aliases|parameters)$/;

export class Variables {
  /** `$0`, and then the arguments. */
  parameters: (string | null)[] = [""];
  readonly #values: Map<string, Value | undefined>;
  /** For each call in progress, what its local variables hide. */
  readonly #hidden: Map<string, Value | undefined>[] = [];

  constructor(private readonly host: Host, initial: Record<string, Value | undefined>) {
    this.#values = new Map(Object.entries(initial));
  }

  /** Undefined if it is unset. */
  get(name: string): Exclude<Value, null> | undefined {
    const value = this.#find(name);
    if (value === null) throw UNKNOWN;
    return value;
  }

  set(name: string, value: Value | undefined): void {
    this.#values.set(name, value);
  }

  makeLocal(name: string): void {
    const hidden = this.#hidden.at(-1);
    if (!hidden || hidden.has(name)) return;
    hidden.set(name, this.#find(name));
    this.set(name, undefined);
  }

  /** Runs `work` with other arguments. A function also has local variables of its own. */
  within<T>(parameters: (string | null)[], isFunction: boolean, work: () => T): T {
    const outer = this.parameters;
    this.parameters = parameters;
    if (isFunction) this.#hidden.push(new Map());
    try {
      return work();
    } finally {
      for (const [name, value] of isFunction ? this.#hidden.pop()! : []) this.set(name, value);
      this.parameters = outer;
    }
  }

  #find(name: string): Value | undefined {
    const { parameters } = this;
    if (this.#values.has(name)) return this.#values.get(name);
    if (name[0] >= "0" && name[0] <= "9") return parameters[Number(name)];
    if ("@*#".includes(name)) {
      const given = parameters.slice(1);
      return given.includes(null) ? null : name === "#" ? `${given.length}` : given as string[];
    }
    if (/^(E?UID|HOST(NAME)?)$/.test(name)) {
      return predictOutput(name.endsWith("UID") ? ["id", "-u"] : ["hostname"], this.host) ?? null;
    }
    if (name === "USERNAME") return predictOutput(["whoami"], this.host) ?? null;
    return SHELLS_OWN.test(name) ? null : this.host.env(name);
  }
}
