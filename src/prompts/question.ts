/** What all questions share: one read that may come in the middle of another, and leaves a row with its answer. */
import { type EditorOptions, LineEditor, type Plugin } from "../../mod.ts";
import type { CommandReadOptions } from "../editor/command_access.ts";
import { joinStyled, parseStyled } from "../text/styled_text.ts";

/** Where and how a question is asked. */
export interface QuestionOptions extends
  Pick<
    EditorOptions,
    | "terminal"
    | "preset"
    | "config"
    | "application"
    | "settings"
    | "theme"
    | "onWarning"
    | "plugins"
  > {
  /** Ends the question: it rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Question<Answer> {
  prompt: string;
  /** `answer` ends the question, with what is to stay on the screen. */
  plugin(answer: (value: Answer | null, shown: string) => void): Plugin;
  /** What stands for the prompt where nothing can be drawn, and how the line that is read there is understood. */
  plainPrompt: string;
  parse(text: string): Answer;
  hasMouse?: boolean;
}

/** The last question of each terminal. One that is asked meanwhile waits for it. */
const LAST = new WeakMap<object, Promise<unknown>>();
const OWN_TERMINAL = {};

/** A text of the caller's, with its colours and no other control. */
export function asText(text: string): string {
  return joinStyled(parseStyled(`${text}`));
}

export function ask<Answer>(
  message: string,
  question: Question<Answer>,
  options: QuestionOptions,
): Promise<Answer | null> {
  const place = typeof options.terminal === "object" ? options.terminal.readable : OWN_TERMINAL;
  const asked = (LAST.get(place) ?? Promise.resolve()).then(() =>
    askNow(message, question, options)
  );
  LAST.set(place, asked.catch(() => {}));
  return asked;
}

async function askNow<Answer>(
  message: string,
  { prompt, plugin, plainPrompt, parse, hasMouse }: Question<Answer>,
  { terminal, preset, config, application, settings, theme, onWarning, plugins = [], signal }:
    QuestionOptions,
): Promise<Answer | null> {
  let isDrawn = false;
  let outcome: { value: Answer | null; shown: string } = { value: null, shown: "" };
  const own = plugin((value, shown) => outcome = { value, shown });
  const editor = new LineEditor({
    terminal,
    preset,
    config,
    application,
    settings,
    theme,
    onWarning,
    mouse: hasMouse,
  });
  const options: CommandReadOptions = {
    signal,
    plugins: [...plugins, own, { name: "question", on: { start: () => isDrawn = true } }],
    history: false,
    suggest: false,
    interrupts: true,
    modeIndicator: () => "",
    transientPrompt: () =>
      `${asText(message)} ${editor.styled(outcome.shown.replaceAll("\n", " "), "@answer")}`,
  };
  try {
    const text = await editor.read(() => isDrawn ? prompt : plainPrompt, options);
    if (isDrawn) return outcome.value;
    if (text === null) {
      throw new Error(`there is no terminal to ask on, and no answer in the input: ${message}`);
    }
    return parse(text.trim());
  } finally {
    await editor.close();
  }
}
