/**
 * Gives keyline to everything that loads `node:readline` or `node:readline/promises` afterwards, npm
 * packages included. It is meant for Deno's `--preload` or Node's `--import`.
 *
 * ```sh
 * deno run -A --preload @keyline/keyline/readline/register main.ts
 * ```
 *
 * @module
 */
import { replaceReadline } from "../platform/node/replace_readline.ts";
import readline from "./mod.ts";
import { Reteller } from "./reteller.ts";

Reteller.isWanted = true;
replaceReadline(readline, readline.promises);
