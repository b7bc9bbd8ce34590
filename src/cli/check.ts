/** `keyline check`. It exits with 1 if a line could not be used; warnings and notes leave it at 0. */
import type { EditorParts } from "../core/context.ts";
import { type Dialect, presetNameOf } from "../dialects/registry.ts";
import { EDIT_WIDGETS } from "../dialects/shared/loading/edit_widgets.ts";
import { fallBackIfUnusable } from "../dialects/shared/loading/fallback.ts";
import { shellOf } from "../dialects/shared/loading/finding.ts";
import { isImportCurrent } from "../dialects/shared/loading/imported.ts";
import { lint } from "../dialects/shared/loading/lint.ts";
import type { Loader } from "../dialects/shared/loading/loader.ts";
import type { EditorOptions } from "../editor/options.ts";
import { reasonOf } from "../host/errors.ts";
import { isPlainFile } from "../host/paths.ts";
import { ENTER } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import { unknownName } from "../keys/spelling.ts";
import { configured, configuredForEdit } from "./configured.ts";
import { editorOptions, userPlugins } from "./editor_options.ts";
import { print } from "./output.ts";
import { type Arguments, UsageError } from "./usage.ts";

function findings(loader: Loader, parts: EditorParts): string[] {
  return [...loader.problems, ...new Set(lint(loader, parts)), ...loader.remarks];
}

/** Those of lines that only `keyline edit` reads. */
function furtherProblems(loaders: Loader[], inEdit: Loader[]): string[] {
  const known = new Set(loaders.flatMap(({ problems }) => problems));
  return inEdit.flatMap(({ problems }) => problems).filter((problem) => !known.has(problem));
}

function unusable(parts: EditorParts, subject: string): string[] {
  return fallBackIfUnusable(parts)
    ? [`${subject}: no key submits a line, so the safe keymap would take over`]
    : [];
}

/** Few would guess which other key submits a line. */
function deadEnter({ keymaps }: EditorParts, subject: string): string[] {
  const { startMode } = keymaps;
  if (keymaps.lookup(startMode, [ENTER])) return [];
  const others = ["accept-line", "operate-and-get-next"]
    .flatMap((widget) => keymaps.keysOf(startMode, widget)).map(describeKeys);
  const advice = others.length > 0 ? `; ${others.join(" or ")} submits a line` : "";
  return [`${subject}: warning: enter does nothing${advice}`];
}

function describe(loader: Loader): string[] {
  const counts = Map.groupBy(loader.made, ({ binding }) => binding.origin!.file);
  return [...new Set(loader.sources.files)].map((file) => {
    const count = counts.get(file)?.length ?? 0;
    return `${file}: read, ${count || "no"} binding${count === 1 ? "" : "s"} used`;
  });
}

/** Why a shell's files were or were not read. */
function aboutShell({ host, settings }: EditorParts, options: EditorOptions): string {
  const shell = shellOf(host);
  if (options.config !== undefined) {
    return "Your own files were not looked for, because of --config or --no-config.";
  }
  if (!shell) {
    return `$SHELL is ${
      host.env("SHELL") || "not set"
    }, which is not bash, zsh, fish or tcsh, so no shell's files were read.`;
  }
  if (!settings["read-shell-files"]) {
    return `${shell.name}'s files were passed over, because read-shell-files is off.`;
  }
  if (isPlainFile(shell.imported, host)) {
    return isImportCurrent(shell, host)
      ? `$SHELL is ${shell.name}, whose bindings keyline import has, so its files were not read.`
      : `${shell.name}'s files have changed since keyline import, so they were read after it. Import again to be exact.`;
  }
  if (shell.files.length === 0) return `$SHELL is ${shell.name}, which has no start-up file here.`;
  return `$SHELL is ${shell.name}, so its files were read${
    options.preset ? "" : ", and its preset applies"
  }. Nothing was run.`;
}

function aboutPreset({ keymaps }: EditorParts): string {
  const name = presetNameOf(keymaps);
  return name ? `The preset is ${name}.` : `Lines start in the mode ${keymaps.startMode}.`;
}

/** A key may name a widget that only `wrap` or a program has, so that is no fault. */
function aboutPlugins({ plugins, widgets }: EditorParts): string[] {
  return plugins.all.flatMap(({ name, layers }) => {
    const calls = [...layers.values()].flatMap((layer) => [...layer.bindings()]).flatMap((
      { calls },
    ) => calls);
    const unknown = new Set(
      calls.map(({ widget }) => widget).filter((each) =>
        !widgets.has(each) && !EDIT_WIDGETS.includes(each)
      ),
    );
    return [
      `plugin ${name}: loaded`,
      ...Array.from(
        unknown,
        (each) => `plugin ${name}: warning: ${unknownName("widget", each, widgets.keys()).message}`,
      ),
    ];
  });
}

async function checkOwnFiles(options: EditorOptions): Promise<number> {
  const { parts, configuration: { loaded } } = await configured({
    ...options,
    onWarning: () => {},
  });
  const { parts: editParts, configuration: { loaded: inEdit } } = await configuredForEdit(options);
  const [usual, ofEdit] = [loaded, inEdit].map((steps) => steps.map(({ loader }) => loader));
  const faults = [...furtherProblems(usual, ofEdit), ...unusable(parts, "config")];
  print([
    aboutShell(parts, options),
    ...aboutPlugins(parts),
    ...usual.flatMap((loader, index) => [
      ...describe(ofEdit[index]?.made.length > loader.made.length ? ofEdit[index] : loader),
      ...new Set([
        ...findings(loader, parts),
        ...ofEdit[index] ? lint(ofEdit[index], editParts) : [],
      ]),
    ]),
    ...faults,
    ...deadEnter(parts, "config"),
    aboutPreset(parts),
  ]);
  return faults.length > 0 || loaded.some(({ loader }) => loader.problems.length > 0) ? 1 : 0;
}

export async function run(args: Arguments): Promise<number> {
  let status = 0;
  const plugins = await userPlugins(args, undefined, (problem) => {
    print([problem]);
    status = 1;
  });
  const options = { ...editorOptions(args), plugins };
  if (args.operands.length === 0) return Math.max(status, await checkOwnFiles(options));
  for (const file of args.operands) {
    const editor = await configured({ ...options, config: false });
    const source = { file, dialect: args.options.dialect as Dialect | undefined };
    const loader = await editor.load(source).catch((error) => {
      throw new UsageError(reasonOf(error));
    });
    const forEdit = await configuredForEdit({ ...options, config: false });
    const inEdit = await forEdit.load(source);
    const lines = new Set([...findings(loader, editor.parts), ...lint(inEdit, forEdit.parts)]);
    const faults = [...furtherProblems([loader], [inEdit]), ...unusable(editor.parts, file)];
    print([...lines, ...faults, ...deadEnter(editor.parts, file)]);
    if (loader.problems.length + faults.length > 0) status = 1;
  }
  return status;
}
