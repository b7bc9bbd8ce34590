/** keyline's decoder and Node's, each as a function that consumes every event of a stream. */
import { Buffer } from "node:buffer";
import { EventEmitter } from "node:events";
import { emitKeypressEvents } from "node:readline";
import { KeyDecoder } from "../src/decode/mod.ts";

class Checksum {
  sum = 0;
  text(run: string): void {
    this.sum = (this.sum + run.length + run.charCodeAt(0)) & 0xffff;
  }
  key(key: number): void {
    this.sum = (this.sum + key) & 0xffff;
  }
}

export function keylineDecoder(reads: Uint8Array[]): () => number {
  const checksum = new Checksum();
  const decoder = new KeyDecoder(checksum);
  return () => {
    for (const read of reads) decoder.push(read);
    return checksum.sum;
  };
}

export function nodeDecoder(reads: Uint8Array[]): () => number {
  const buffers = reads.map((read) => Buffer.from(read));
  const checksum = new Checksum();
  const input = new EventEmitter();
  emitKeypressEvents(input as unknown as NodeJS.ReadableStream);
  input.on("keypress", (_, key: { sequence: string }) => checksum.text(key.sequence));
  return () => {
    for (const buffer of buffers) input.emit("data", buffer);
    return checksum.sum;
  };
}
