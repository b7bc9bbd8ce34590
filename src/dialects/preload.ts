/** Loads every dialect's syntax with this module, for an editor that has to read its config without waiting. */
import { bleSyntax } from "./ble/syntax.ts";
import { fishSyntax } from "./fish/syntax.ts";
import { inputrcSyntax } from "./readline/syntax.ts";
import { LOADED_SYNTAXES } from "./registry.ts";
import { tcshSyntax } from "./tcsh/syntax.ts";
import { zshSyntax } from "./zsh/syntax.ts";

export function preloadSyntaxes(): void {
  const syntaxes = {
    inputrc: inputrcSyntax,
    fish: fishSyntax,
    ble: bleSyntax,
    tcsh: tcshSyntax,
    zsh: zshSyntax,
  };
  for (const [name, syntax] of Object.entries(syntaxes)) LOADED_SYNTAXES.set(name, syntax);
}
