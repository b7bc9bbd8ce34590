/** The highlighters' styles for the line. Each is asked once for a text. */
import { movedAlong } from "../text/moved_ranges.ts";
import type { Span } from "../text/style.ts";
import type { Context } from "./context.ts";
import type { Plugin } from "./plugin.ts";

/** Longer text is not highlighted, and brackets further apart are not matched. */
export const HIGHLIGHT_LIMIT = 100_000;

interface Answer {
  text: string;
  spans: readonly Span[];
}

export class Highlights {
  readonly #answers = new Map<Plugin, Answer>();
  /** The version of the line that they are for. */
  #version: number | undefined;

  /** Has them asked again, even if the text is the same. */
  forget(): void {
    this.#version = undefined;
  }

  /** Those of later plugins come later, and so are drawn on top. */
  of(context: Context): Span[] {
    const { line, editor: { plugins, isSecret } } = context;
    if (isSecret || line.length > HIGHLIGHT_LIMIT) return [];
    if (this.#version !== line.version) {
      this.#version = line.version;
      for (const plugin of plugins) if (plugin.highlight) this.#ask(plugin, context);
    }
    return [...this.#answers.values()].flatMap(({ spans }) => spans);
  }

  #ask(plugin: Plugin, { line: { text }, screen }: Context): void {
    const last = this.#answers.get(plugin);
    const given = plugin.highlight!(text);
    if (!(given instanceof Promise)) return void this.#answers.set(plugin, { text, spans: given });
    const answer: Answer = { text, spans: last ? movedAlong(last.spans, last.text, text) : [] };
    this.#answers.set(plugin, answer);
    // One that is stale by then is no longer in the map.
    given.then((spans) => {
      answer.spans = spans;
      screen.refresh();
    });
  }
}
