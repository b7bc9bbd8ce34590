/** A REPL's prompt, with suggestions from history and colour. */
import { LineEditor, type Span } from "../../mod.ts";

const STYLES = ["green", "cyan", "yellow"];

function highlight(text: string): Span[] {
  return Array.from(
    text.matchAll(/(^\S+)|(-\S+)|(".*?")/g),
    ({ 0: whole, 1: command, 2: option, index }) => ({
      start: index,
      end: index + whole.length,
      style: STYLES[command ? 0 : option ? 1 : 2],
    }),
  );
}

const history = Array.from({ length: 1000 }, (_, index) => `git commit -m "change ${index}" --all`);
const editor = new LineEditor({ config: false, history, suggest: true, highlight });
await editor.read("READY> ");
