import { USUAL_THEME } from "../../settings/theme.ts";
import type { Lister } from "../shared/loading/lister.ts";
import { FISH_COLOURS } from "./colours.ts";

/**
 * fish's own `$fish_key_bindings` may name a function of the user's, or a set that has since been
 * added to. So the keys themselves tell which set is in force.
 */
const KEY_SET = String.raw`echo -n 'set -g fish_key_bindings '
if not bind --preset -M insert '' >/dev/null 2>&1; echo fish_default_key_bindings
else if bind --preset -M insert \ca >/dev/null 2>&1; echo fish_hybrid_key_bindings
else; echo fish_vi_key_bindings; end`;

/** Asking fish for its bindings and colours. It keeps the user's apart from its own, and makes them at its first prompt. */
const script = `functions -q __fish_config_interactive; and __fish_config_interactive >/dev/null
${KEY_SET}; bind --user
for __keyline_colour in ${[...FISH_COLOURS.keys()].join(" ")}
  set -q "$__keyline_colour""[1]"; and echo set -g $__keyline_colour (string escape -- $$__keyline_colour)
end; set -e __keyline_colour`;

const FUNCTIONS = String.raw`for name in (functions --all --names)
  test -e $__fish_data_dir/functions/$name.fish; or string match -qr '^_*fish_' -- $name; and continue
  printf '%s\0' $name; functions --no-details -- $name; printf '\0'
end`;

function removalOf(binding: string): string | undefined {
  const part = FISH_COLOURS.get(binding.split(" ")[2]);
  if (part) return `set color-${part} ${USUAL_THEME[part] || "none"}`;
  const [, mode = "", key] =
    /^bind ((?:-M \S+ )?)(?:-m \S+ )?((?:-k )?(?:'[^']*'|\\.|\S)+) /.exec(binding) ?? [];
  return key && `bind -e ${mode}${key}`;
}

export const fishLister: Lister = {
  script,
  read: (output) =>
    new Map(
      output.split(/\n(?=bind |set -g fish_\w*color_)|\n$/).filter(Boolean).map((
        line,
      ) => [line, { line, removal: removalOf(line) }]),
    ),
  start: (listing, functions) => ({
    args: ["-i", "-c", `begin; ${script}; end >${listing}; ${FUNCTIONS} >${functions}`],
  }),
};
