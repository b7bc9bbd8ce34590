/** CodeMirror's mode for HTML knows nothing of what is in `script` and `style`, so this hands that to their modes. */
import { copyState, loadMode, type Mode, startState } from "./stream_modes.ts";

interface State {
  outer: unknown;
  /** The element whose start tag is being read, or whose content is. */
  element?: string;
  inner?: unknown;
}

export async function loadHtml(): Promise<Mode> {
  const [html, script, style] = await Promise.all(
    (["html", "javascript", "css"] as const).map(loadMode),
  );
  const modes = new Map([["script", script], ["style", style]]);
  const joined: Mode<State> = {
    startState: () => ({ outer: startState(html) }),
    copyState: ({ outer, element, inner }) => ({
      outer: copyState(html, outer),
      element,
      inner: inner && copyState(modes.get(element!)!, inner),
    }),
    token(stream, state) {
      const { string: line, pos } = stream;
      const length = state.inner
        ? line.slice(pos).search(new RegExp(`</${state.element}`, "i"))
        : undefined;
      if (length) {
        if (length > 0) stream.string = line.slice(0, pos + length);
        const token = modes.get(state.element!)!.token(stream, state.inner);
        stream.string = line;
        return token;
      }
      if (length === 0) state.inner = state.element = undefined;
      const token = html.token(stream, state.outer);
      const text = stream.current().toLowerCase();
      if (token?.startsWith("tag") && line[pos - 1] === "<" && modes.has(text)) {
        state.element = text;
      } else if (state.element && text === ">") state.inner = startState(modes.get(state.element)!);
      else if (text === "/>") state.element = undefined;
      return token;
    },
  };
  return joined as Mode;
}
