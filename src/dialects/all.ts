/** Every dialect. A new one is a folder, and a line here. */
export { ble } from "./ble/dialect.ts";
export { fish } from "./fish/dialect.ts";
export { readline } from "./readline/dialect.ts";
export { tcsh } from "./tcsh/dialect.ts";
export { zsh } from "./zsh/dialect.ts";
