/** Evaluates code in the global scope, through V8's inspector. */
import { Session } from "node:inspector";
import { holdingPromises } from "./held_promises.ts";
import { demand } from "./permissions.ts";

export type Outcome = { value: unknown } | { error: unknown };

interface Remote {
  objectId?: string;
  value?: unknown;
  unserializableValue?: string;
}

interface Evaluated {
  result: Remote;
  exceptionDetails?: { exception?: Remote };
}

/** The inspector can name only what the global scope reaches, so that has a way to a receiver for a moment. */
const RECEIVER = "__keylineReceiver";

export class Inspector {
  readonly #session = new Session();
  readonly #received: unknown[] = [];
  readonly #receiver: Promise<Evaluated>;

  /** @throws If the permission is missing. */
  constructor() {
    demand({ name: "sys" }, "the REPL");
    this.#session.connect();
    Reflect.set(globalThis, RECEIVER, this.#received);
    this.#receiver = this.#post("Runtime.evaluate", { expression: RECEIVER });
    Reflect.deleteProperty(globalThis, RECEIVER);
  }

  /** `await` works at the top, and `let`, `const` and classes last and can be declared again. */
  async evaluate(expression: string): Promise<Outcome> {
    const { result, exceptionDetails } = await holdingPromises(() =>
      this.#post<Evaluated>("Runtime.evaluate", { expression, replMode: true })
    );
    const [value] = await this.#take(exceptionDetails?.exception ?? result);
    return exceptionDetails ? { error: value } : { value };
  }

  /**
   * Gives nothing if the expression throws, would have a side effect, or takes longer than
   * `milliseconds`.
   */
  async tryOut(expression: string, milliseconds: number): Promise<{ value: unknown } | undefined> {
    // The inspector describes a result, for which it would run the getters of an error.
    const { result, exceptionDetails } = await this.#post<Evaluated>(
      "Runtime.evaluate",
      {
        expression: `"use strict"; try { [(${expression}\n)] } catch {}`,
        throwOnSideEffect: true,
        timeout: milliseconds,
        silent: true,
      },
    ).catch((): Partial<Evaluated> => ({}));
    if (!result?.objectId || exceptionDetails) return undefined;
    const [[value]] = await this.#take(result) as unknown[][];
    return { value };
  }

  /** The global names that are no properties of `globalThis`. */
  async lexicalNames(): Promise<string[]> {
    return (await this.#post<{ names: string[] }>("Runtime.globalLexicalScopeNames"))
      .names;
  }

  close(): void {
    this.#session.disconnect();
  }

  #post<Answer>(method: string, parameters: object = {}): Promise<Answer> {
    return new Promise((resolve, reject) =>
      this.#session.post(
        method,
        parameters,
        (error, answer) => error ? reject(error) : resolve(answer as Answer),
      )
    );
  }

  /** The value comes in an array, as a promise would be waited for. */
  async #take({ objectId, value, unserializableValue }: Remote): Promise<unknown[]> {
    await this.#post("Runtime.callFunctionOn", {
      objectId: (await this.#receiver).result.objectId,
      functionDeclaration: "function (value) { this[this.length] = value; }",
      arguments: [{ objectId, value, unserializableValue }],
    });
    if (objectId) this.#post("Runtime.releaseObject", { objectId }).catch(() => {});
    return this.#received.splice(0, 1);
  }
}
