import type { Node } from "../shell/fish_blocks.ts";

/** The functions that fish config files have defined, for bindings to call. */
export class ScriptFunctions extends Map<string, Node[]> {}
