/**
 * Lists what a checkout promises: exports and their members, commands and their flags, and widgets.
 * For a release, `deno run -A tools/public_names.ts CHECKOUT` gives its file for `tests/released/`.
 * @module
 */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
// deno-lint-ignore no-import-prefix
import ts from "npm:typescript@5.9.3";
import type { CommandSpec } from "../src/cli/commands.ts";

/** How many members, parameters and results deep a type is followed. */
const DEPTH = 4;

class ExportLister {
  readonly names = new Set<string>();
  /** These are listed under their own names, and so need not be where they are used. */
  readonly leftOut = new Set<ts.Type>();
  readonly checker: ts.TypeChecker;

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  /** Each export's name with its type. A class is there twice: as a type, and as a value. */
  *exportsOf(file: string): Generator<[name: string, type: ts.Type]> {
    const { checker } = this;
    const module = checker.getSymbolAtLocation(this.program.getSourceFile(file)!)!;
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      if (symbol.flags & ts.SymbolFlags.Type) {
        yield [`type ${exported.name}`, checker.getDeclaredTypeOfSymbol(symbol)];
      }
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly) {
        yield [`value ${exported.name}`, checker.getTypeOfSymbol(symbol)];
      }
    }
  }

  addMembers(path: string, type: ts.Type, depth: number): void {
    const { checker } = this;
    if (depth > DEPTH || depth > 0 && this.leftOut.has(type)) return;
    if (type.isStringLiteral()) return void this.names.add(`${path} = "${type.value}"`);
    if (type.isUnion()) return type.types.forEach((each) => this.addMembers(path, each, depth));
    if (!(type.flags & ts.TypeFlags.StructuredType)) return;
    // What an array or a promise holds.
    for (const held of checker.getTypeArguments(type as ts.TypeReference) ?? []) {
      if (held.isTypeParameter()) continue;
      this.addMembers(path, held, depth + 1);
    }
    for (const member of type.getProperties().filter((each) => this.#isOwnAndPublic(each))) {
      const name = `${path}.${member.name.replace(/^__@(\w+)@\d+$/, "[$1]")}`;
      this.names.add(name);
      this.addMembers(name, checker.getTypeOfSymbol(member), depth + 1);
    }
    for (const signature of type.getCallSignatures()) {
      for (const [index, parameter] of signature.parameters.entries()) {
        this.addMembers(`${path}(${index})`, checker.getTypeOfSymbol(parameter), depth + 1);
      }
      this.addMembers(`${path}()`, signature.getReturnType(), depth + 1);
    }
  }

  #isOwnAndPublic({ name, declarations = [] }: ts.Symbol): boolean {
    const isHidden = name.startsWith("#") || /^__@[A-Z]/.test(name);
    return !isHidden &&
      declarations.some((declaration) =>
        !this.program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
        !(ts.getCombinedModifierFlags(declaration) &
          ts.ModifierFlags.NonPublicAccessibilityModifier)
      );
  }
}

function exportedNames(checkout: string, isBrief: boolean): string[] {
  const config: { exports: Record<string, string> } = JSON.parse(
    Deno.readTextFileSync(`${checkout}/deno.json`),
  );
  const files = Object.entries(config.exports).filter(([module]) => module !== "./cli")
    .map(([module, file]) => ({ module, file: resolve(checkout, file) }));
  const lister = new ExportLister(ts.createProgram(files.map(({ file }) => file), {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    strict: true,
    types: [],
  }));
  const exports = files.flatMap(({ module, file }) =>
    Array.from(lister.exportsOf(file), ([name, type]) => ({ path: `${module} ${name}`, type }))
  );
  if (isBrief) { for (const { type } of exports) lister.leftOut.add(type); }
  for (const { path, type } of exports) {
    lister.names.add(path);
    lister.addMembers(path, type, 0);
  }
  return [...Object.keys(config.exports), ...lister.names];
}

async function commandNames(checkout: string): Promise<string[]> {
  const table: { COMMANDS: Record<string, CommandSpec>; COMMON_OPTIONS: CommandSpec["options"] } =
    await import(pathToFileURL(`${checkout}/src/cli/commands.ts`).href);
  const commands = { "*": { options: table.COMMON_OPTIONS }, ...table.COMMANDS };
  return Object.entries(commands).flatMap(([command, { options }]) => [
    `keyline ${command}`,
    ...Object.entries(options).flatMap(([name, { short, choices = [] }]) =>
      [`--${name}`, ...short ? [`-${short}`] : [], ...choices.map((each) => `--${name}=${each}`)]
        .map((flag) => `keyline ${command} ${flag}`)
    ),
  ]);
}

async function widgetNames(checkout: string): Promise<string[]> {
  const args = ["run", "-A", "--import-map=tools/offline/import_map.json", "src/cli/main.ts"];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: [...args, "widgets"],
    cwd: checkout,
    stderr: "inherit",
  }).output();
  if (!success) throw new Error(`keyline widgets fails in ${checkout}`);
  return Array.from(
    new TextDecoder().decode(stdout).matchAll(/^\S+/gm),
    ([name]) => `widget ${name}`,
  );
}

/** A brief list has an exported type's members once, and not again wherever that type is used. */
export async function publicNames(checkout: string, isBrief = false): Promise<string[]> {
  return [
    ...exportedNames(checkout, isBrief),
    ...await commandNames(checkout),
    ...await widgetNames(checkout),
  ];
}

if (import.meta.main) console.log((await publicNames(resolve(Deno.args[0]), true)).join("\n"));
