/** The highlighters' styles for the line. Each is asked once for a text. */
import { movedAlong } from "../text/moved_ranges.ts";
import type { Span } from "../text/style.ts";
import type { Context } from "./context.ts";
import type { Highlighter } from "./plugin.ts";

/** Longer text is not highlighted, and brackets further apart are not matched. */
export const HIGHLIGHT_LIMIT = 100_000;

interface Answer {
  text: string;
  spans: readonly Span[];
}

export class Highlights {
  /** One for each highlighter. */
  #answers: Answer[] = [];
  /** The version of the line that they are for. */
  #version: number | undefined;

  /** Has them asked again, even if the text is the same. */
  forget(): void {
    this.#version = undefined;
  }

  /** Those of later plugins come later, and so are drawn on top. */
  of(context: Context): readonly Span[] {
    const { line, editor: { plugins, isSecret } } = context;
    if (isSecret || line.length > HIGHLIGHT_LIMIT) return [];
    if (this.#version !== line.version) {
      this.#version = line.version;
      this.#answers = plugins.highlighters.map((each, index) =>
        ask(each, context, this.#answers[index])
      );
    }
    const answers = this.#answers;
    return answers.length === 1 ? answers[0].spans : answers.flatMap(({ spans }) => spans);
  }
}

function ask(highlight: Highlighter, { line: { text }, screen }: Context, last?: Answer): Answer {
  const given = highlight(text);
  if (!(given instanceof Promise)) return { text, spans: given };
  const answer: Answer = { text, spans: last ? movedAlong(last.spans, last.text, text) : [] };
  // One that is stale by then has been replaced.
  given.then((spans) => {
    answer.spans = spans;
    screen.refresh();
  });
  return answer;
}
