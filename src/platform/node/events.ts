/** What the stand-in for `node:readline` is built on. Nothing else imports this. */
export { EventEmitter, on } from "node:events";
