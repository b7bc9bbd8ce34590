/**
 * A line editor for Deno that reads the bindings its user already has: inputrc, fish's `bind`,
 * tcsh's `bindkey` and ble.sh's `ble-bind`.
 *
 * @example
 * ```ts
 * import { readLine } from "@keyline/keyline";
 *
 * console.log(await readLine("Name: "));
 * ```
 *
 * @module
 */
export { InterruptError, LineEditor, readLine } from "./src/editor/line_editor.ts";
export { type Completers, completers } from "./src/editor/completers.ts";
export type {
  Candidate,
  Completer,
  CompletionRequest,
  CompletionResult,
  Completions,
} from "./src/complete/completer.ts";
export type { ConfigReport } from "./src/dialects/shared/loading/loader.ts";
export type { BindOptions, KeymapOption } from "./src/editor/binder.ts";
export type { Content, TextEdit } from "./src/core/content.ts";
export type { Line, LiveLine, TextRange, WidgetFunction } from "./src/core/line.ts";
export type {
  BindingTarget,
  Diagnoser,
  Diagnostic,
  FindRequest,
  Highlighter,
  Hooks,
  Keys,
  Mode,
  Plugin,
  Region,
  View,
  WidgetDefinition,
} from "./src/core/plugin.ts";
export type {
  AsyncOptions,
  ConfigSource,
  EditorOptions,
  LineOptions,
  LineState,
  ReadOptions,
} from "./src/editor/options.ts";
export type { HistoryEntry } from "./src/history/entries.ts";
export type { EditorHistory, History, HistoryOptions } from "./src/history/history.ts";
export type { HistoryFormat } from "./src/history/import.ts";
export type { FileKind, Host, RunOptions } from "./src/host/host.ts";
export type { HistoryStorage, StoredFile, StoredInfo } from "./src/host/storage.ts";
export type { Dialect, PresetName } from "./src/dialects/registry.ts";
export type { Colour, Span, Style, StyledLine } from "./src/text/style.ts";
export type { Features, MenuOptions, Suggester } from "./src/core/features.ts";
export type { Appearance, FrameOptions, Prompt, PromptState } from "./src/core/appearance.ts";
export type { TerminalStreams } from "./src/terminal/stream_device.ts";
export type { VariableName } from "./src/settings/variable_name.ts";
export type { Theme, ThemeName } from "./src/settings/theme.ts";
