/** Puts other code in the place of Node's readline modules, for all that is loaded afterwards. */
import { nodeProcess } from "./builtins.ts";

type Parts = Record<string, unknown>;

/** As much of `node:module` as is used. Older runtimes have no hooks. */
interface Modules {
  syncBuiltinESMExports(): void;
  registerHooks?(hooks: {
    resolve<Context extends { conditions: string[] }>(
      specifier: string,
      context: Context,
      next: (specifier: string, context: Context) => object,
    ): object;
  }): unknown;
}

/** A module that exports what the built-in one's object holds by then. */
function reexportingUrl(name: string, names: string[]): string {
  const source = `const parts = process.getBuiltinModule("${name}");
    export default parts;
    export const { ${names.join(", ")} } = parts;`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/** Node's own copy keeps the parts named in `keptOnNode`. */
function replace(name: string, parts: Parts, keptOnNode: string[] = []): void {
  const process = nodeProcess();
  const modules = process.getBuiltinModule("node:module") as unknown as Modules;
  const original = process.getBuiltinModule(name)!;
  // That object is what `require` and a default import give, on every runtime.
  if (!("Deno" in globalThis)) {
    for (const [key, part] of Object.entries(parts)) {
      if (!keptOnNode.includes(key)) Reflect.set(original, key, part);
    }
    return modules.syncBuiltinESMExports();
  }
  Object.assign(original, parts);
  // Deno never updates a built-in module's named exports, so an import is led elsewhere.
  const url = reexportingUrl(name, Object.keys(parts));
  modules.registerHooks?.({
    resolve(specifier, context, next) {
      const isWanted = specifier === name || `node:${specifier}` === name;
      return isWanted && !context.conditions.includes("require")
        ? { url, shortCircuit: true }
        : next(specifier, context);
    },
  });
}

export function replaceReadline(callbacks: Parts, promises: Parts): void {
  // Node's own REPL extends this class, and needs its insides.
  replace("node:readline", callbacks, ["Interface"]);
  replace("node:readline/promises", promises);
}
