import { Grid } from "../complete/grid.ts";
import { formatCall } from "../keymap/binding.ts";
import type { Trie } from "../keymap/trie.ts";
import type { Stroke } from "../keys/key.ts";
import { describeKeys } from "../keys/notation.ts";
import type { StyledLine } from "../text/style.ts";
import type { Context } from "./context.ts";

/** What can follow a prefix, given where it leads in each layer. */
export function hintsAfter(
  prefix: readonly Stroke[],
  nodes: readonly Trie[],
  { settings, screen }: Context,
): StyledLine[] {
  const following = new Map<Stroke, string>();
  for (const { children } of nodes) {
    for (const [key, { binding }] of children ?? []) {
      if (!following.has(key)) following.set(key, binding?.calls.map(formatCall).join("; ") ?? "…");
    }
  }
  const items = Array.from(
    following,
    ([key, description]) => ({ text: describeKeys([key]), description }),
  );
  return [
    [[`${describeKeys(prefix)},`, "@note"]],
    ...new Grid(items, screen.columns, settings).lines(0, items.length),
  ];
}
