import { describeKeys } from "../keys/notation.ts";
import type { Settings } from "../settings/settings.ts";
import type { Binding } from "./binding.ts";
import { inputOf } from "./input.ts";
import { Matcher } from "./matcher.ts";
import type { Trie } from "./trie.ts";

/** A better layer may have taken its keys, or the start of them. */
function isReached(binding: Binding, layers: readonly Trie[], settings: Settings): boolean {
  const matcher = new Matcher(settings);
  const matches = binding.keys.map((key) => matcher.feed(layers, inputOf(key)));
  const last = matches.pop() ?? matcher.resolve(layers);
  return last?.binding === binding && !matches.some(Boolean);
}

/** The keys that run a widget with just those parameters, those of the best layer first. */
export function keysOf(call: string, layers: readonly Trie[], settings: Settings): string[] {
  return layers.flatMap((layer) => [...layer.bindings()])
    .filter(({ calls }) =>
      calls.length === 1 && [calls[0].widget, ...calls[0].args].join(" ") === call
    )
    .filter((binding) => isReached(binding, layers, settings))
    .map(({ keys }) => describeKeys(keys));
}
