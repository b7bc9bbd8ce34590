import type { Branch } from "../blocks.ts";

/** What fish config files and earlier scripts have defined, for bound scripts to use. */
export class Definitions {
  /** The head of each is its name and options. */
  readonly functions: Map<string, Branch> = new Map();
  readonly variables: Map<string, readonly string[]> = new Map();
  readonly exported: Set<string> = new Set();
}
