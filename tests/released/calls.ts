/** Calls of an application's own functions, as each release let them be typed. It is never edited to pass. */
import type { Features } from "../../mod.ts";

/** d7a5cff gave no signal. */
export const check = (features: Features, text: string) => features.validate?.(text);

/** f934238 always gives one. */
export const features: Features = { validate: (text, signal) => signal.aborted ? text : undefined };
export const annotated: Features = { validate: (text: string, _signal: AbortSignal) => text };
export const passOn: Features = { validate: (text, signal) => features.validate?.(text, signal) };
