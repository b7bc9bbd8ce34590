/**
 * The terminal input decoder on its own: bytes in, keys out, with no dependency.
 *
 * @example
 * ```ts
 * import { KeyDecoder, keyName } from "@keyline/keyline/decode";
 *
 * const decoder = new KeyDecoder({ key: (key) => console.log(keyName(key)) });
 * decoder.push(new TextEncoder().encode("\x1b[97;6u")); // ctrl-shift-a
 * ```
 *
 * @module
 */
export { KeyDecoder } from "./decoder.ts";
export type { KeySink, MouseReport } from "./sink.ts";
export { decodeKeys, type DecodeOptions, type InputEvent, KeyDecoderStream } from "./stream.ts";
export type { Key } from "../keys/key.ts";
export { keyName, parseKey } from "../keys/notation.ts";
