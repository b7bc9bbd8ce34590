/** ble.sh's widgets that take another as their argument, as in `kill-region-or kill-backward-uword`. */
import type { Call } from "../../keymap/binding.ts";
import { NameTable } from "../shared/names/name_table.ts";

/** Those of keyline's widgets whose parameters are a call. */
export const WRAPPING_WIDGETS: ReadonlySet<string> = new Set(
  "select kill-region-or copy-region-or delete-region-or count-or dedent-or one-line-or".split(" "),
);

export class WrappingNameTable extends NameTable {
  /** Whether a name is one of a widget that takes another. */
  wraps(name: string): boolean {
    return WRAPPING_WIDGETS.has(this.get(name) ?? "") && /^@|-or$/.test(name);
  }

  /** The call of `wrapper` that has `inner` for its parameters. */
  wrap(wrapper: string, inner: Call): Call {
    return { ...super.call(wrapper), args: [inner.widget, ...inner.args] };
  }

  override call(name: string): Call {
    const [first, ...rest] = name.split(" ");
    return rest.length > 0 && this.wraps(first)
      ? this.wrap(first, this.call(rest.join(" ")))
      : super.call(name);
  }
}
