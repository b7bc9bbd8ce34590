/** Calls prompt functions only when something that they have looked at has changed. */
import type { Context } from "../core/context.ts";
import { reasonOf } from "../host/errors.ts";
import type { Prompt, PromptState } from "./appearance.ts";

type Facts = Record<keyof PromptState, () => unknown>;

interface Cached {
  text: string;
  /** The value of each fact that the function looked at. */
  seen: Map<keyof PromptState, unknown>;
}

export class PromptCache {
  readonly #cached = new Map<Prompt, Cached>();
  readonly #facts: Facts;
  /** Set once a function has looked at the text or the cursor. */
  followsLine = false;

  constructor(private readonly context: Context) {
    const { modes, line, screen, editor: { isSecret } } = context;
    this.#facts = {
      mode: () => modes.base,
      text: () => isSecret ? "" : line.text,
      cursor: () => isSecret ? 0 : line.cursor,
      width: () => screen.columns,
    };
  }

  forget(): void {
    this.#cached.clear();
  }

  /** If the function fails, a message names its `role`, and only a main prompt has a stand-in. */
  text(prompt: Prompt, role: "prompt" | "right prompt" | "footer" = "prompt"): string {
    if (typeof prompt === "string") return prompt;
    let cached = this.#cached.get(prompt);
    for (const [name, value] of cached?.seen ?? []) {
      if (this.#facts[name]() !== value) cached = undefined;
    }
    if (!cached) this.#cached.set(prompt, cached = this.#evaluate(prompt, role));
    return cached.text;
  }

  #evaluate(prompt: (state: PromptState) => string, role: string): Cached {
    const seen: Cached["seen"] = new Map([["mode", this.#facts.mode()]]);
    const state = {} as PromptState;
    for (const name of Object.keys(this.#facts) as (keyof PromptState)[]) {
      const get = () => {
        this.followsLine ||= name === "text" || name === "cursor";
        return seen.set(name, this.#facts[name]()).get(name);
      };
      Object.defineProperty(state, name, { get, enumerable: true });
    }
    try {
      if (typeof prompt !== "function") throw new TypeError("it is neither a text nor a function");
      return { text: `${prompt(state)}`, seen };
    } catch (error) {
      this.context.fail(`the ${role} failed: ${reasonOf(error)}`);
      return { text: role === "prompt" ? "> " : "", seen };
    }
  }
}
