/** A REPL's prompt, with suggestions from history and colour. */
import { LineEditor } from "../../mod.ts";
import { highlight, history } from "./repl.ts";

const editor = new LineEditor({ config: false, history, suggest: true, highlight });
await editor.read("READY> ");
