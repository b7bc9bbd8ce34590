/** Calls prompt functions only when something that they have looked at has changed. */
import { reasonOf } from "../host/errors.ts";
import type { Prompt, PromptState } from "./appearance.ts";
import type { Context } from "./context.ts";
import { viewOf } from "./view_handle.ts";

const FACTS = ["mode", "text", "cursor", "width"] as const;

export type Role = "prompt" | "right prompt" | "footer" | "header" | "title";

interface Cached {
  text: string;
  /** The value of each fact that the function looked at. */
  seen: Map<keyof PromptState, unknown>;
}

class Cache {
  readonly texts = new Map<Prompt, Cached>();
}

export function forgetPrompts({ perLine }: Context): void {
  perLine.get(Cache).texts.clear();
}

/** If the function fails, a message names its `role`, and only a main prompt has a stand-in. */
export function promptText(context: Context, prompt: Prompt, role: Role = "prompt"): string {
  if (typeof prompt === "string") return prompt;
  const [view, { texts }] = [viewOf(context), context.perLine.get(Cache)];
  const cached = texts.get(prompt);
  if (cached && [...cached.seen].every(([name, value]) => view[name] === value)) return cached.text;
  const fresh = evaluate(context, prompt, role);
  texts.set(prompt, fresh);
  return fresh.text;
}

function evaluate(context: Context, prompt: (state: PromptState) => string, role: Role): Cached {
  const view = viewOf(context);
  const seen: Cached["seen"] = new Map([["mode", view.mode]]);
  const state = {} as PromptState;
  for (const name of FACTS) {
    const get = () => seen.set(name, view[name]).get(name);
    Object.defineProperty(state, name, { get, enumerable: true });
  }
  try {
    if (typeof prompt !== "function") throw new TypeError("it is neither a text nor a function");
    return { text: `${prompt(state)}`, seen };
  } catch (error) {
    context.fail(`the ${role} failed: ${reasonOf(error)}`);
    return { text: role === "prompt" ? "> " : "", seen };
  }
}
