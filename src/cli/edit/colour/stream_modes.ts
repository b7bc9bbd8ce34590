/** CodeMirror's stream modes, which give the tokens of one line at a time. */
// deno-lint-ignore no-import-prefix
import type { StreamParser, StringStream } from "npm:@codemirror/streamparser@6.0.0";
import type { Span } from "../../../../mod.ts";
import { TAB_WIDTH } from "../../../text/width.ts";
import { STREAM_MODES, streamModePackage, TOKEN_STREAM } from "../../late_packages.ts";
import { markerOf } from "./conflicts.ts";
import { type Grammar, LINE_LIMIT } from "./grammar.ts";

export type Mode<State = unknown> = StreamParser<State>;
export type ModeName = typeof STREAM_MODES[keyof typeof STREAM_MODES][number];
/** Styles by the names of tokens. */
export type Styles = Record<string, string>;

interface Reading {
  state: unknown;
  /** Inside a conflict, the state at its start, from which each side goes on. */
  atConflict?: unknown;
}

const STRETCH = 512;
/** The modes want one, for indents that are never asked of them here. */
const INDENT_UNIT = 2;
/** A mode may change its state without moving on, but not for ever. */
const IDLE_TOKENS = 10;

const STYLES: Styles = {
  comment: "@comment",
  string: "@string",
  quote: "@string",
  keyword: "@keyword",
  tag: "@keyword",
  number: "@number",
  atom: "@number",
  bool: "@number",
  type: "@type",
  typeName: "@type",
  builtin: "@type",
  qualifier: "@type",
  attribute: "@option",
  meta: "@operator",
  header: "@heading",
};

export async function loadMode(name: ModeName): Promise<Mode> {
  const [file] = Object.entries(STREAM_MODES)
    .find(([, names]) => names.some((each) => each === name))!;
  return (await import(streamModePackage(file)))[name];
}

export function startState<State>(mode: Mode<State>): State {
  return mode.startState?.(INDENT_UNIT) ?? {} as State;
}

/** As CodeMirror copies one, for a mode that has no way of its own. */
export function copyState<State>(mode: Mode<State>, state: State): State {
  if (mode.copyState) return mode.copyState(state);
  const entries = Object.entries(state as object);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]),
  ) as State;
}

/** A token can have several names, of which the last that has a style counts; `a.b` is a kind of `a`. */
function styleOf(token: string, styles: Styles): string | undefined {
  return token.split(" ").map((name) => styles[name] ?? styles[name.split(/[.-]/)[0]])
    .findLast((style) => style !== undefined);
}

export async function streamGrammar(loading: Promise<Mode>, own: Styles = {}): Promise<Grammar> {
  const [mode, library] = await Promise.all([loading, import(TOKEN_STREAM)]);
  const Stream: typeof StringStream = library.StringStream;
  const styles = { ...STYLES, ...own };
  const known = new Map<string, string | undefined>();

  function readLine(text: string, origin: number, state: unknown, spans: Span[]): void {
    if (text === "") return mode.blankLine?.(state, INDENT_UNIT);
    const stream = new Stream(text, TAB_WIDTH, INDENT_UNIT);
    for (let idle = 0; !stream.eol() && idle < IDLE_TOKENS;) {
      const start = stream.start = stream.pos;
      const token = mode.token(stream, state);
      idle = stream.pos > start ? 0 : idle + 1;
      if (!token || idle > 0) continue;
      if (!known.has(token)) known.set(token, styleOf(token, styles));
      const style = known.get(token);
      if (style) spans.push({ start: origin + start, end: origin + stream.pos, style });
    }
  }

  const grammar: Grammar<Reading> = {
    start: () => ({ state: startState(mode) }),
    read(content, from, given) {
      const spans: Span[] = [];
      let [start, state, atConflict] = [from, copyState(mode, given.state), given.atConflict];
      while (start <= content.length && start < from + STRETCH) {
        const end = content.lineEnd(start);
        const text = content.slice(start, Math.min(end, start + LINE_LIMIT));
        const before = end - start > LINE_LIMIT ? copyState(mode, state) : undefined;
        const marker = markerOf(text);
        try {
          if (marker === "start") atConflict = copyState(mode, state);
          else if (marker === "end") atConflict = undefined;
          else if (marker === "divider" && atConflict) state = copyState(mode, atConflict);
          else readLine(text, start, state, spans);
          state = before ?? state;
        } catch {
          // Some modes fail on text that is not of their language.
          state = startState(mode);
        }
        start = end + 1;
      }
      return { spans, end: start, state: { state, atConflict }, reach: start - 1 };
    },
  };
  return grammar;
}
